/**
 * Records as bytes: a mark, the format, a SHA-256 digest, and MessagePack, which unlike JSON keeps typed arrays, infinities
 * and NaN. Decoding gives data and runs nothing.
 */
import { createHash } from "node:crypto";
import { Packr } from "msgpackr";
import { ClusterError, messageOf } from "./cluster-error.js";
import { FORMAT } from "./version.js";

const MARK = Buffer.from("ZGAP");
const DIGEST_START = MARK.length + 2;
const HEADER = DIGEST_START + 32;

/** Redis takes no string beyond 512 MiB. */
export const MOST_BYTES = 5e8;

// Records would be decoded by generated code.
const packer = new Packr({ useRecords: false, moreTypes: true, variableMapSize: true, copyBuffers: true });

export function encode(record: unknown): Buffer {
  const body = packer.pack(record);
  // Not from Node's pool, all of which would be copied to another thread with it.
  const bytes = Buffer.allocUnsafeSlow(HEADER + body.length);
  MARK.copy(bytes);
  bytes.writeUInt16BE(FORMAT, MARK.length);
  sha256(body).copy(bytes, DIGEST_START);
  body.copy(bytes, HEADER);
  return bytes;
}

/** `what` names the record in errors. Its type is the caller's word. */
export function decode<Record>(given: Uint8Array, what: string): Record {
  const bytes = asBuffer(given);
  if (bytes.length <= HEADER || !MARK.equals(bytes.subarray(0, MARK.length)))
    throw new ClusterError("data", `${what} is not a record of zerogap`);
  const format = bytes.readUInt16BE(MARK.length);
  if (format !== FORMAT)
    throw new ClusterError("version", `${what} has format ${format}, but this version reads ${FORMAT}`);
  const body = bytes.subarray(HEADER);
  if (!sha256(body).equals(bytes.subarray(DIGEST_START, HEADER))) throw new ClusterError("data", `${what} is damaged`);
  try {
    return packer.unpack(body) as Record;
  } catch (error) {
    throw new ClusterError("data", `${what} is malformed: ${messageOf(error)}`);
  }
}

/** Names an encoded record by its content. */
export function digestOf(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("hex", DIGEST_START, HEADER);
}

/** A buffer arrives from another thread as a plain array. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function sha256(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}
