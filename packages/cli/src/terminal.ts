/** Standard output and standard error. */
export interface Terminal {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
  /** The width of standard error, if a person is watching it. */
  readonly columns?: number;
}

/** Bad input or usage. The message is all that the user sees, and the exit status is 2. */
export class UserError extends Error {}

export const EXIT = { done: 0, internalFailure: 1, badInput: 2, rejected: 3 } as const;
