/** Switches with which a technique's worth can be measured. Each is on unless it is set to false. */
export interface SimplexTechniques {
  /** Scale rows and columns. */
  readonly scaling?: boolean;
  /** Solve with the factors in time proportional to the nonzeros touched. */
  readonly hypersparse?: boolean;
  /** Flip bounds in the dual ratio test. */
  readonly longStep?: boolean;
  /** Choose pivots from a maintained short list, and not by a scan. */
  readonly sparsePricing?: boolean;
  /** Start a very wide LP with the dual on a few of its columns. */
  readonly sifting?: boolean;
  /** Run the inner loops as WebAssembly, where that is allowed. The results are the same. */
  readonly webAssembly?: boolean;
}

/** For sibling packages. */
export interface EngineTechniques extends SimplexTechniques {
  /** The problem is known to be well formed, and the caller will give the memory back. */
  readonly borrowed?: boolean;
}
