/** A container's CPU quota is in Linux's control groups, which Node 20's count of cores ignores. */

/** `cores`, or fewer if the process's control group or one above it has a quota. `read` throws for a missing file. */
export function usableCores(cores: number, read: (file: string) => string): number {
  const text = (file: string): string => {
    try {
      return read(file);
    } catch {
      return "";
    }
  };
  for (const line of text("/proc/self/cgroup").split("\n")) {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    const isVersion2 = controllers === "";
    if (!isVersion2 && !controllers?.split(",").includes("cpu")) continue;
    // A container may see its own group at the root, whatever the path says.
    let folder = isVersion2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu";
    for (const name of ["", ...path.split("/").filter(Boolean)]) {
      folder += `${name}/`;
      const [quota, period] = isVersion2
        ? text(`${folder}cpu.max`).split(" ")
        : [text(`${folder}cpu.cfs_quota_us`), text(`${folder}cpu.cfs_period_us`)];
      // No quota is written "max" or -1.
      const allowed = Number(quota) / Number(period);
      if (allowed > 0) cores = Math.min(cores, Math.max(1, Math.round(allowed)));
    }
  }
  return cores;
}
