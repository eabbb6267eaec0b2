/** One way to use the search. Strategies take turns, and share all that is learnt. */
export interface Strategy {
  /** Whether it has anything to do at present. */
  readonly applies: boolean;
  /** Whether it is in the middle of something short, which the end of its turn should wait for. */
  readonly isBusy?: boolean;
  /** Called when its turn ends. */
  end?(): void;
  /** Does one step, which ends when the search's work reaches `until`, or sooner. */
  step(until: number): void;
}
