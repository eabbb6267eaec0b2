/** Gives the arrays of a search room as variables, constraints and the trail grow. */
import { Arena, type Kernels } from "./arena.js";
import { LOG_ROOM } from "./cdcl.kernel.js";
import { LIST_KINDS } from "./lists.kernel.js";
import type { PlainKernels } from "./plain-kernels.js";
import type { State } from "./state.kernel.js";

/** The memory that is reserved at first: enough that a search of some seconds seldom has to move. */
const LEAST_BYTES = 2 ** 20;
const BYTES_PER_NONZERO = 4000;
/** Room on the stack of reasons, in longest reasons. Minimisation stops short where that is too little. */
const STACKED_REASONS = 3;

const BY_ENTRY = ["view", "bound", "previousBound", "previous", "level", "cause", "first", "second"] as const;

export interface KernelOptions {
  /** `PLAIN_KERNELS`, to run where WebAssembly is forbidden. They add 6 kB to a bundle. Default: none. */
  readonly plainKernels?: PlainKernels;
  /** Default true. With false, the plain kernels run. */
  readonly webAssembly?: boolean;
}

export class Storage {
  readonly state: State;
  private readonly arena: Arena;

  constructor(variables: number, nonzeros: number, { plainKernels, webAssembly = true }: KernelOptions) {
    this.arena = new Arena(webAssembly ? LEAST_BYTES + BYTES_PER_NONZERO * (variables + nonzeros) : 0, plainKernels);
    this.state = this.arena.state;
    this.state.order.increment = 1;
    this.arena.resize(this.state.search, ["log"], LOG_ROOM);
    this.roomForVariables(variables + 1);
    this.roomForStep();
  }

  /** They may change whenever room is made. */
  get kernels(): Kernels {
    return this.arena.kernels;
  }

  roomForVariables(count: number): void {
    const { trail, lists, reasons, analysis, order, search } = this.state;
    if (count < order.heap.length) return;
    const { arena } = this;
    const room = Math.ceil(1.5 * count) + 8;
    arena.resize(trail, ["lower", "root", "latest"], 2 * room);
    arena.resize(lists, ["span"], 4 * LIST_KINDS * room);
    arena.resize(lists, ["roomEnd"], 2 * LIST_KINDS * room);
    arena.resize(analysis, ["strongest", "literals"], 4 * room);
    arena.resize(order, ["activity", "rank", "phase", "incumbent", "side", "cheapSide", "place", "heap"], room);
    arena.resize(search, ["known"], room);
    reasons.capacity = STACKED_REASONS * 2 * room;
    arena.resize(reasons, ["view", "bound", "weight"], reasons.capacity, 0);
  }

  /** Room for one step of a kernel, or for one more constraint in the lists. */
  roomForStep(): void {
    const { arena, state } = this;
    const { trail, lists, clauses, analysis, search } = state;
    const entries = this.kernels.trailRoom();
    if (entries > trail.capacity) {
      trail.capacity = 2 * entries;
      arena.resize(trail, [...BY_ENTRY, "levelStart"], trail.capacity, trail.size + 1);
      arena.resize(analysis, ["mark", "needed", "marked", "levelStamp"], trail.capacity, 0);
      arena.resize(search, ["assumed"], trail.capacity, trail.size + 1);
    }
    const pool = this.kernels.poolRoom();
    if (pool > lists.capacity) arena.resize(lists, ["pool"], (lists.capacity = 2 * pool), lists.used);
    const words = this.kernels.clauseRoom();
    if (words > clauses.capacity) arena.resize(clauses, ["arena"], (clauses.capacity = 2 * words), clauses.used);
  }

  roomForAtMostOne(length: number): void {
    const { atMostOnes } = this.state;
    const wanted = atMostOnes.used + length;
    if (wanted > atMostOnes.member.length) this.arena.resize(atMostOnes, ["member"], 2 * wanted);
  }

  roomForEdge(): void {
    const { edges } = this.state;
    const wanted = edges.count + 2;
    if (wanted > edges.source.length) this.arena.resize(edges, ["source", "weight", "condition"], 2 * wanted);
  }

  roomForRow(length: number): void {
    const { rows } = this.state;
    if (rows.count + 2 > rows.queueRoom) {
      const room = 2 * rows.count + 8;
      this.arena.resize(rows, ["start", "limit", "slack", "trigger", "queue"], room);
      // The part of the ring that has wrapped round goes behind the rest.
      rows.queue.copyWithin(rows.queueRoom, 0, rows.queueHead);
      rows.queueRoom = room;
    }
    const wanted = rows.start[rows.count] + length;
    if (wanted > rows.view.length) this.arena.resize(rows, ["view", "coefficient", "reach"], 2 * wanted);
  }

  roomForAssumptions(count: number): void {
    const { search } = this.state;
    if (2 * count > search.assumptions.length) this.arena.resize(search, ["assumptions"], 4 * count, 0);
  }
}
