/** Gathers a solve's events, and makes the commands that store where it stands and tell those who follow it. */
import type { Progress } from "@zerogap/solver";
import { encode } from "../encoding.js";
import type { Keys } from "../redis/keys.js";
import type { Command } from "../redis/solve-store.js";
import type { IncumbentEvent, SearchEvent } from "../stored-task.js";

/** While Redis is away, events beyond these many are dropped, oldest first. */
const MOST_EVENTS = 500;
/** One message has at most this many values of incumbents, besides the best one's. Redis drops a subscriber that lags by 32 MB. */
const MOST_VALUES = 5e5;

export class ProgressWriter {
  private readonly events: Progress[] = [];
  private incumbent: IncumbentEvent | undefined = undefined;
  private latest: SearchEvent | undefined = undefined;

  constructor(
    private readonly keys: Keys,
    private readonly solve: string,
  ) {}

  note(event: Progress): void {
    const { events } = this;
    if (events.push(event) > MOST_EVENTS) events.shift();
    if (event.kind === "incumbent") this.incumbent = event;
    if ("nodes" in event) this.latest = event;
    if (event.kind !== "incumbent") return;
    const earlier = events.filter((own) => own.kind === "incumbent" && own !== event);
    if (earlier.length * event.values.length > MOST_VALUES) events.splice(events.indexOf(earlier[0]), 1);
  }

  /** For what has happened since the last call. `seconds` is the solve's time so far. */
  take(seconds: number): Command[] {
    const { keys, solve, incumbent, latest } = this;
    const events = this.events.splice(0);
    const commands: Command[] = [["HSET", keys.solve(solve), "seconds", seconds]];
    if (incumbent) commands.push(["HSET", keys.solve(solve), "incumbent", encode(incumbent)]);
    if (latest)
      commands.push(["HSET", keys.solve(solve), "progress", encode({ ...latest, kind: "nodes", values: undefined })]);
    if (events.length > 0) commands.push(["PUBLISH", keys.events(solve), encode(events)]);
    this.incumbent = this.latest = undefined;
    return commands;
  }
}
