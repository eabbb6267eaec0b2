/**
 * A tour of n nodes: one arc leaves each and one enters it, and each node but the first has a position 1 <= u <= n - 1.
 * Miller, Tucker and Zemlin's ordering rows, as lifted by Desrochers and Laporte, forbid any cycle without the first node:
 *
 *     u_i - u_j + (n - 1) x_ij + (n - 3) x_ji <= n - 2
 */
import type { Tour } from "../formula.js";
import { combination, constantOf, type Linear, type Literal, unit } from "../terms.js";
import type { Formulation } from "./formulation.js";

export function addTour(formulation: Formulation, { nodes, arcs }: Tour, guard: Literal | undefined): void {
  const perNode = <T>(make: () => T): T[] => Array.from({ length: nodes }, make);
  const leaving = perNode((): Linear[] => []);
  const entering = perNode((): Linear[] => []);
  // Parallel arcs are summed.
  const steps = perNode(() => new Map<number, Linear>());
  const loops: Linear[] = [];
  for (const { from, to, id } of arcs) {
    if (from === to && nodes > 1) loops.push(unit(id));
    else {
      leaving[from].push(unit(id));
      entering[to].push(unit(id));
      steps[from].set(to, combination([steps[from].get(to) ?? constantOf(0), unit(id)]));
    }
  }
  for (const star of [...leaving, ...entering]) formulation.addRow(combination(star), 1, 1, guard);
  if (loops.length > 0) formulation.addRow(combination(loops), -Infinity, 0, guard);
  if (nodes <= 3) return;
  const positions = steps.slice(1).map(() => formulation.addColumn({ lower: 1, upper: nodes - 1 }));
  for (let i = 1; i < nodes; i++) {
    for (const [j, step] of steps[i]) {
      if (j === 0) continue;
      const parts = [positions[i - 1], positions[j - 1], step, steps[j].get(i) ?? constantOf(0)];
      formulation.addRow(combination(parts, [1, -1, nodes - 1, nodes - 3]), -Infinity, nodes - 2, guard);
    }
  }
}
