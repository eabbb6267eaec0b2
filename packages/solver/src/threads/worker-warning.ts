import type { Remarks, Warning } from "../result.js";

export function workerWarning(message: string): Warning {
  return { kind: "worker", message, rows: [] };
}

export function helperWarning(reason: unknown): Warning {
  return workerWarning(`a worker failed, and the solve went on without it: ${messageOf(reason)}`);
}

export function messageOf(error: unknown): string {
  return String((error as Partial<Error> | undefined)?.message ?? error);
}

/** Adds those that the result does not have yet. */
export function withWarnings<Result extends Remarks>(result: Result, added: readonly Warning[]): Result {
  if (added.length === 0) return result;
  const byMessage = new Map([...(result.warnings ?? []), ...added].map((warning) => [warning.message, warning]));
  return Object.assign(result, { warnings: [...byMessage.values()] });
}
