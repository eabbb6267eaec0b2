/** What a cluster could not do. Its message never has a password. */
export class ClusterError extends Error {
  override readonly name = "ClusterError";
  /**
   * "redis": the server cannot be reached, or refuses. "version": the cluster runs another version. "unknown": no solve has
   * this id, or it has expired. "data": a model or a record is malformed or too large. "failed": the solve has failed on its
   * worker. "closed": the cluster's `close` was called. Further reasons may be added.
   */
  readonly reason: "redis" | "version" | "unknown" | "data" | "failed" | "closed";

  /** @internal */
  constructor(reason: ClusterError["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** @internal */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
