/** The incumbent and the bound over time, as step functions of a limited number of points. */

/** More than a chart has pixels for. */
const MOST_POINTS = 2000;
/** The first incumbents and bounds are often far off. This share of the time may leave the chart's range. */
const OPENING_SHARE = 0.15;

export class GapHistory {
  seconds: number[] = [];
  incumbents: (number | null)[] = [];
  bounds: (number | null)[] = [];

  add(seconds: number, objective: number | undefined, bound: number | undefined): void {
    if (this.seconds.length === MOST_POINTS) this.halve();
    // A stopped solve is timed by another clock than its events.
    this.seconds.push(Math.max(seconds, this.seconds.at(-1) ?? 0));
    this.incumbents.push(objective ?? null);
    this.bounds.push(bound !== undefined && Number.isFinite(bound) ? bound : null);
  }

  /** The range of values to show, with a margin. */
  range(): [number, number] {
    const first = this.seconds.find((_, k) => this.incumbents[k] !== null && this.bounds[k] !== null) ?? 0;
    const opening = first + OPENING_SHARE * ((this.seconds.at(-1) ?? 0) - first);
    const from = this.seconds.findLastIndex((seconds) => seconds <= opening);
    const later = this.extremesFrom(Math.max(0, from));
    const [least, most] = later[0] < later[1] ? later : this.extremesFrom(0);
    if (least > most) return [0, 1];
    const margin = Math.max(0.1 * (most - least), 1e-4 * Math.abs(most)) || 1;
    return [least - margin, most + margin];
  }

  private extremesFrom(from: number): [number, number] {
    const values = [...this.incumbents.slice(from), ...this.bounds.slice(from)].filter((value) => value !== null);
    return [Math.min(...values), Math.max(...values)];
  }

  /** Keeps the last point of each of MOST_POINTS / 2 equal spans of time, so that early and late times fare alike. */
  private halve(): void {
    const { seconds } = this;
    const span = (k: number): number => Math.floor((seconds[k] / (seconds[MOST_POINTS - 1] || 1)) * (MOST_POINTS / 2));
    const endsSpan = (_: unknown, k: number): boolean => span(k) !== span(k + 1);
    this.seconds = seconds.filter(endsSpan);
    this.incumbents = this.incumbents.filter(endsSpan);
    this.bounds = this.bounds.filter(endsSpan);
  }
}
