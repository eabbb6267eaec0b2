/** Compiles a WebAssembly module that is embedded as base64. Throws where WebAssembly is forbidden. */
export function compileEmbedded(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = text.charCodeAt(k);
  return new WebAssembly.Module(bytes);
}
