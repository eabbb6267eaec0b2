/**
 * Output files. The content goes to a draft beside the target, which then takes its name, so the target is whole or as it
 * was. Where another file in its place would lose something, the target is written in place instead.
 */
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { explaining } from "./files.js";
import { writeStream } from "./standard-streams.js";

/** As many as Linux follows. */
const MOST_LINKS = 40;
const PERMISSION_BITS = 0o7777;

/** The folder takes no new file, or the target's owner cannot be copied, or the target is a mount point. */
const NOT_REPLACEABLE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EINVAL", "ENOTSUP", "ENAMETOOLONG"];

/** A descriptor that the process was given, or a path whose last part is no link. */
type Target = number | string;

/** So that a long solve does not end by finding that it has nowhere to write. */
export function expectWritable(file: string): void {
  explaining(file, () => {
    const target = targetOf(file);
    if (typeof target === "number") return void fs.writeSync(target, "");
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    // Opening a pipe would wait for its reader, and closing it would send that away.
    if (existing && !existing.isFile() && !existing.isDirectory()) return fs.accessSync(target, fs.constants.W_OK);
    fs.closeSync(fs.openSync(target, existing ? fs.constants.O_WRONLY : "wx"));
    if (!existing) fs.rmSync(target);
  });
}

export function writeWhole(file: string, content: string | Uint8Array): void {
  explaining(file, () => {
    const target = targetOf(file);
    if (typeof target === "number")
      return writeStream(target, typeof content === "string" ? Buffer.from(content) : content);
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    const isAlone = !existing || (existing.isFile() && existing.nlink === 1);
    if (!(isAlone && replace(target, content, existing))) fs.writeFileSync(target, content);
  });
}

/** Links are followed one at a time, since the last may lead to a file that is yet to be made, or to a descriptor. */
function targetOf(file: string): Target {
  let path = file;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = fs.realpathSync.native(dirname(path));
    const isDescriptor = folder === "/dev/fd" || folder === `/proc/${process.pid}/fd`;
    if (isDescriptor && /^\d+$/.test(basename(path))) return Number(basename(path));
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const next = fs.readlinkSync(path);
    path = isAbsolute(next) ? next : folder + sep + next;
  }
  return standardStreamAt(path) ?? path;
}

/** The shell may have sent standard output or standard error to this very file. */
function standardStreamAt(path: string): number | undefined {
  const file = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!file?.isFile()) return undefined;
  return [1, 2].find((descriptor) => {
    const stream = fs.fstatSync(descriptor, { bigint: true });
    return stream.dev === file.dev && stream.ino === file.ino;
  });
}

/** False if the target has to be written in place. */
function replace(target: string, content: string | Uint8Array, existing: fs.Stats | undefined): boolean {
  const folder = fs.realpathSync.native(dirname(target));
  const draft = join(folder, `.zerogap-${process.pid}-${Date.now().toString(36)}.tmp`);
  let isMade = false;
  try {
    const descriptor = fs.openSync(draft, "wx", existing?.mode);
    isMade = true;
    try {
      if (existing) fs.fchownSync(descriptor, existing.uid, existing.gid);
      if (existing) fs.fchmodSync(descriptor, existing.mode & PERMISSION_BITS);
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
    return true;
  } catch (error) {
    if (isMade) fs.rmSync(draft, { force: true });
    if (NOT_REPLACEABLE.includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}
