import { gzipSync } from "node:zlib";

/** The ways in which people save one text. */
export const SAVINGS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/ {2,}|^ /gm, "\t"),
  "no indentation": (text) => text.replace(/^ +/gm, ""),
  "more indentation": (text) => text.replace(/^/gm, "  "),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n \n\n")}`,
  "lower case": (text) => text.toLowerCase(),
  "no final newline": (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  "gzip padded with zeros": (text) => Buffer.concat([gzipSync(text), Buffer.alloc(512)]),
  "gzipped UTF-16": (text) => gzipSync(Buffer.from(`\ufeff${text}`, "utf16le")),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 50)), gzipSync(text.slice(50))]),
};
