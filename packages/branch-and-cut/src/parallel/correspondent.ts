/** The search's side of one worker: what it has been told, and the jobs that it holds. */
import { Side } from "@zerogap/propagation";
import type { Search } from "../search.js";
import type { Node } from "../tree/node.js";
import { CutRegister } from "./forest.js";
import type { News } from "./protocol.js";

export interface Lease {
  readonly job: number;
  readonly leaves: readonly Node[];
  /** As numbered in the job. */
  readonly ancestors: Node[];
  recalled: boolean;
}

export class Correspondent {
  readonly register = new CutRegister();
  /** Oldest first. */
  leases: Lease[] = [];
  /** Subtrees per job. */
  batch = 1;
  /** Set when it has failed or been silent too long. It gets no jobs until it is heard from again. */
  absent = false;
  /** Set when it has reported a solution that does not stand on the original. Its cutoff cannot be relied on then. */
  distrusted = false;
  observations: number[] = [];
  private toldCutoff = Infinity;
  private toldIncumbent: Float64Array | undefined = undefined;
  private toldChanges = -1;
  private readonly toldLower: Float64Array;
  private readonly toldUpper: Float64Array;

  constructor(
    private readonly search: Search,
    readonly space: number,
    readonly isScout: boolean,
  ) {
    this.toldLower = search.formulation.problem.colLower.slice();
    this.toldUpper = search.formulation.problem.colUpper.slice();
  }

  get hasUrgentNews(): boolean {
    return this.search.session.cutoff < this.toldCutoff;
  }

  /** Call after packing whatever goes with it, which may add cuts. */
  takeNews(): News {
    const { observations } = this;
    const { session, incumbent: values } = this.search;
    const incumbent = values && values !== this.toldIncumbent ? { objective: session.objective, values } : undefined;
    this.toldIncumbent = values;
    this.toldCutoff = session.cutoff;
    this.observations = [];
    const { cutoff, settlesAt, work } = session;
    const cuts = this.register.takeNew();
    return { cutoff, incumbent, settlesIn: settlesAt - work, bounds: this.newBounds(), cuts, observations };
  }

  private newBounds(): number[] {
    const { toldLower, toldUpper } = this;
    const { globalLower, globalUpper, globalChanges } = this.search.domain;
    const bounds: number[] = [];
    for (let j = 0; globalChanges !== this.toldChanges && j < toldLower.length; j++) {
      if (globalLower[j] > toldLower[j]) bounds.push(2 * j + Side.lower, (toldLower[j] = globalLower[j]));
      if (globalUpper[j] < toldUpper[j]) bounds.push(2 * j + Side.upper, (toldUpper[j] = globalUpper[j]));
    }
    this.toldChanges = globalChanges;
    return bounds;
  }
}
