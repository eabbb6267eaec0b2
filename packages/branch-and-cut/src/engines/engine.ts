import type { Run } from "../run.js";

/** A search that can pause. Engines meet only through the solutions and the domain's global bounds. */
export interface Engine {
  /** Goes on for about this much work. */
  advance(work: number): EngineOutcome;
}

/** An engine beside the LP search. It lasts through restarts, and ends a run by leaving nothing in its domain. */
export interface SecondaryEngine extends Engine {
  /** Whether it has a problem, and more to do on it. */
  readonly isReady: boolean;
  readonly prospects: Prospects;
  /** All that it has spent, and what it must still spend before it can search. */
  readonly work: number;
  readonly setupWork: number;
  /** If it leaves it to the scheduler to end the run: no solution within the cutoff is better than this. */
  readonly bound?: number;
  /** Call at the root of each run, after probing. */
  attach(run: Run): void;
  /** Gives its memory to later solves. */
  release(): void;
}

/** What the problem's structure says of an engine, before it has run. */
export interface Prospects {
  /** Its weight, beside 1 for the LP search. */
  readonly promise: number;
  /** The LP search's work before it starts to earn any. */
  readonly delay: number;
  /** What it gets before the first LP. */
  readonly headStart: number;
}

/** How a run ends. "closed" means that no solution within the cutoff is left; "escalate" asks for a harder strategy. */
export type RunOutcome = "closed" | "restart" | "escalate" | "stopped" | "memoryLimit";

/** "waiting" means that it has nothing to do until a worker reports. */
export type EngineOutcome = RunOutcome | "paused" | "waiting";

/** The search yields now and then, so that messages can arrive. "idle" means that it has nothing to do until one does. */
export type Pause = "busy" | "idle";
