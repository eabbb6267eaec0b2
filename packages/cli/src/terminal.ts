/** Standard output and standard error. */
export interface Terminal {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
}

/** Bad input or usage. The message is all that the user sees, and the exit status is 2. */
export class UserError extends Error {}
