/**
 * Before it refuses a WebAssembly memory, V8 collects all garbage several times. Under a limit on address space it refuses
 * every one, whatever its size. So a refusal is remembered for a while.
 */

const RETRY_MILLISECONDS = 60_000;

let refusal: { readonly by: unknown; readonly pages: number; readonly until: number } | undefined;

/** Like `new WebAssembly.Memory`, but throws at once for what was lately refused. */
export function createMemory(descriptor: WebAssembly.MemoryDescriptor): WebAssembly.Memory {
  const { Memory } = WebAssembly;
  if (refusal?.by === Memory && descriptor.initial >= refusal.pages && Date.now() < refusal.until) {
    throw new RangeError("no WebAssembly memory is to be had");
  }
  try {
    return new Memory(descriptor);
  } catch (error) {
    refusal = { by: Memory, pages: grantsOnePage() ? descriptor.initial : 0, until: Date.now() + RETRY_MILLISECONDS };
    throw error;
  }
}

function grantsOnePage(): boolean {
  try {
    return Boolean(new WebAssembly.Memory({ initial: 1 }));
  } catch {
    return false;
  }
}
