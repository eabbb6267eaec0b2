/**
 * Compiles a WebAssembly module that is embedded in hexadecimal, which keeps its bytes apart and so gzips an eighth smaller
 * than base64. Throws where WebAssembly is forbidden.
 */
export function compileEmbedded(hex: string): WebAssembly.Module {
  // The host's decoder saves a fresh process some milliseconds, which is a fifth of a small solve.
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: "hex"): Uint8Array<ArrayBuffer> } };
  return new WebAssembly.Module(Buffer?.from(hex, "hex") ?? decode(hex));
}

function decode(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let k = 0; k < bytes.length; k++) {
    // The digits are 0x30 to 0x39, and a to f are 0x61 to 0x66.
    const high = hex.charCodeAt(2 * k);
    const low = hex.charCodeAt(2 * k + 1);
    bytes[k] = 16 * ((high & 15) + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  return bytes;
}
