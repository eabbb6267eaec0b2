/**
 * What postsolve needs to know, as one flat array of numbers. A reduction opens a record with the function that undoes
 * it and writes its numbers; that function later reads them in the same order. Records are undone last first, and each
 * turns an optimal solution of the model after the reduction into one of the model before it.
 */
import { growReals } from "@zerogap/sparse/internal";
import type { Lines } from "./linked-matrix.js";
import type { RestoredSolution } from "./restored-solution.js";

export type Undo = (record: RecordReader, solution: RestoredSolution) => void;

export class RecordReader {
  position = 0;
  private readonly data: Float64Array;

  constructor(data: Float64Array) {
    this.data = data;
  }

  real(): number {
    return this.data[this.position++];
  }

  integer(): number {
    return this.data[this.position++] | 0;
  }

  /** The sum of the absolute values of the terms of the next `dot`. */
  magnitudeOfDot(vector: Float64Array): number {
    const { data } = this;
    const end = this.position + 1 + 2 * (data[this.position] | 0);
    let sum = 0;
    for (let k = this.position + 1; k < end; k += 2) sum += Math.abs(vector[data[k] | 0] * data[k + 1]);
    return sum;
  }

  /** Reads a row or column written by `writeLine`, and gives its product with `vector`. */
  dot(vector: Float64Array): number {
    const { data } = this;
    const end = this.position + 1 + 2 * (data[this.position] | 0);
    let sum = 0;
    for (let k = this.position + 1; k < end; k += 2) sum += vector[data[k] | 0] * data[k + 1];
    this.position = end;
    return sum;
  }
}

export class UndoLog {
  /** The columns whose values are no longer those of their originals, after a merge or a change of variables. */
  readonly sums = new Set<number>();
  private data: Float64Array = new Float64Array(256);
  private length = 0;
  private readonly undos: Undo[] = [];
  private readonly starts: number[] = [];
  private readonly redos: { readonly redo: Undo; readonly start: number }[] = [];

  /** Opens a record. A reduction that changes the meaning of a remaining column also gives the forward step, `redo`. */
  begin(undo: Undo, redo?: Undo): this {
    this.undos.push(undo);
    this.starts.push(this.length);
    if (redo) this.redos.push({ redo, start: this.length });
    return this;
  }

  write(number: number): this {
    if (this.length === this.data.length) this.data = growReals(this.data, this.length + 1);
    this.data[this.length++] = number;
    return this;
  }

  /** Writes a row or column without its entry `except`: a count, and then pairs of index and value. */
  writeLine({ first, next, size, index }: Lines, value: Float64Array, line: number, except: number): void {
    const data = (this.data = growReals(this.data, this.length + 1 + 2 * size[line]));
    let length = this.length;
    data[length++] = except < 0 ? size[line] : size[line] - 1;
    for (let e = first[line]; e >= 0; e = next[e]) {
      if (e === except) continue;
      data[length++] = index[e];
      data[length++] = value[e];
    }
    this.length = length;
  }

  undoAll(solution: RestoredSolution): void {
    const { undos, starts } = this;
    const reader = new RecordReader(this.data);
    for (let k = undos.length - 1; k >= 0; k--) {
      reader.position = starts[k];
      undos[k](reader, solution);
    }
  }

  redoAll(solution: RestoredSolution): void {
    const reader = new RecordReader(this.data);
    for (const { redo, start } of this.redos) {
      reader.position = start;
      redo(reader, solution);
    }
  }
}
