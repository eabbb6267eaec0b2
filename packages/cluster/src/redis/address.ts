/** A Redis URL, taken apart. Only `options` has the password, and nothing that is shown comes from there. */
import { isIP } from "node:net";
import { OptionError } from "@zerogap/solver";
import type { RedisOptions } from "ioredis";
import type { ClusterOptions } from "../cluster.js";

export interface Address {
  /** The host and port. */
  readonly label: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
  /** A text from elsewhere, such as the server's error, without the password. */
  scrub(text: string): string;
}

const FORM = "redis://[[user]:password@]host[:port][/database], or rediss:// for TLS, with a password percent-encoded";

export function parseAddress(text: string, tls: ClusterOptions["tls"]): Address {
  const wrong = new OptionError(`the Redis URL must be ${FORM}`);
  const url = typeof text === "string" && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname || url.search || url.hash) throw wrong;
  if (!/^(\/\d*)?$/.test(url.pathname)) throw wrong;
  const [username, password] = [url.username, url.password].map((part) => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw wrong;
    }
  });
  const isSecure = url.protocol === "rediss:";
  if (!isSecure && (tls?.ca ?? tls?.cert ?? tls?.key) !== undefined)
    throw new OptionError("certificates need a URL that begins with rediss://");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const port = Number(url.port || 6379);
  const secure = { ca: tls?.ca, cert: tls?.cert, key: tls?.key, servername: isIP(host) ? undefined : host };
  return {
    label: `${url.hostname}:${port}`,
    options: { host, port, db: Number(url.pathname.slice(1)), username, password, tls: isSecure ? secure : undefined },
    scrub: (given) => (password ? given.replaceAll(password, "***").replaceAll(url.password, "***") : given),
  };
}

/** For a text that may quote a URL which was never parsed, as a complaint about an argument does. */
export function withoutCredentials(text: string): string {
  return text.replace(/:\/\/.*@/g, "://***@");
}
