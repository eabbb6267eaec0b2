/** The checks of what a caller gives. */
import { OptionError } from "@zerogap/solver";
import type { ClusterOptions } from "../cluster.js";

const isSeconds = (value: unknown): boolean => typeof value === "number" && value > 0 && value <= 1e9;

export function expectObject(options: unknown, names?: readonly string[], what = "the options"): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new OptionError(`${what} must be an object`);
  const stranger = names && Object.keys(options).find((name) => !names.includes(name));
  if (stranger) throw new OptionError(`there is no option "${stranger}"; choose from ${names.join(", ")}`);
}

export function checkClusterOptions(options: ClusterOptions): void {
  expectObject(options, ["name", "tls", "timeout", "keep"]);
  for (const name of ["timeout", "keep"] as const) {
    if (options[name] !== undefined && !isSeconds(options[name]))
      throw new OptionError(`${name} must be a number of seconds, above 0 and at most 1e9`);
  }
  if (options.tls === undefined) return;
  expectObject(options.tls, ["ca", "cert", "key"], "tls");
  if (!Object.values(options.tls).every((pem) => pem === undefined || typeof pem === "string"))
    throw new OptionError("ca, cert and key must be texts in PEM");
}

export function checkFollowing(onProgress: unknown, signal: AbortSignal | undefined): void {
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new OptionError("onProgress must be a function");
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw new OptionError("signal must be an AbortSignal, such as an AbortController's signal");
}

/** Throws if any of `names` is set. */
export function refuse(options: object, names: readonly string[], why: string): void {
  const name = names.find((own) => Reflect.get(options, own));
  if (name) throw new OptionError(`${name} ${why}`);
}
