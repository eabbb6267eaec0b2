/** Builds a `Model`, and edits and solves it through the public interface, so that each solve starts from the last. */
import { type Constraint, type Expression, Model, solve, sum, type Variable } from "@zerogap/solver";
import type { Case } from "../models/cases.js";
import { type Draft, objectiveTerms, type Term } from "../models/draft.js";
import { type Edit, EditedDraft } from "../variants/edits.js";
import { allowedGapOf, type Answer, limitedOptions } from "./solve-case.js";

/** One solve of a sequence, with the model as it was then. */
export interface Stage {
  readonly draft: Draft;
  readonly answer: Answer;
}

/** Stands in for the work limit, which the public interface does not have. */
const TIME_LIMIT = 20;

export function solveSequence({ draft, options, edits = [] }: Case): Stage[] {
  const state = new EditedDraft(draft, edits);
  const builder = new ModelBuilder(state);
  const { method, seed, gap, solutions, nodeLimit, settings } = limitedOptions(options);
  const stages: Stage[] = [];
  for (const edit of edits) {
    state.apply(edit);
    builder.follow(edit);
    if (edit.kind !== "solve") continue;
    const result = solve(builder.model, { method, seed, gap, solutions, nodeLimit, settings, timeLimit: TIME_LIMIT });
    const status = result.status === "timeLimit" ? "workLimit" : result.status;
    const now = state.snapshot();
    stages.push({ draft: now, answer: { ...result, status, allowedGap: allowedGapOf(now, options) } });
  }
  return stages;
}

/** Keeps a `Model` in step with an edited draft. */
class ModelBuilder {
  readonly model = new Model();
  private readonly variables: Variable[];
  private readonly constraints: Constraint[] = [];

  constructor(private readonly state: EditedDraft) {
    const { model } = this;
    const { columns, rows, sets } = state.draft;
    const switches = new Set(rows.map(({ indicator }) => indicator?.column));
    this.variables = columns.map(({ lower, upper, integer, semiContinuous }, j) => {
      const ordinary = integer ? model.integer : model.continuous;
      const semi = integer ? model.semiInteger : model.semiContinuous;
      const declare = switches.has(j) ? model.binary : semiContinuous ? semi : ordinary;
      return declare(`x${j}`, { lower, upper });
    });
    for (const i of rows.keys()) if (!state.absent.has(i)) this.addRow(i);
    for (const [n, set] of sets.entries()) {
      const members = set.columns.map((j) => this.variables[j]);
      model[set.type === 1 ? "sos1" : "sos2"](`s${n}`, members);
    }
    this.setObjective();
  }

  /** Makes an edit that the draft has already had. */
  follow(edit: Edit): void {
    const { variables, constraints } = this;
    if (edit.kind === "bounds") variables[edit.column].setBounds({ lower: edit.lower, upper: edit.upper });
    else if (edit.kind === "sides") constraints[edit.row].setBounds({ lower: edit.lower, upper: edit.upper });
    else if (edit.kind === "coefficient") constraints[edit.row].setCoefficient(variables[edit.column], edit.value);
    else if (edit.kind === "cost" || edit.kind === "sense") this.setObjective();
    else if (edit.kind === "add") this.addRow(edit.row);
    else if (edit.kind === "remove") this.model.remove(constraints[edit.row]);
  }

  private addRow(i: number): void {
    const { terms, lower, upper, indicator } = this.state.draft.rows[i];
    const premise = indicator && { [indicator.value === 1 ? "when" : "unless"]: this.variables[indicator.column] };
    this.constraints[i] = this.model.add(`r${i}`, this.expression(terms).between(lower, upper), premise);
  }

  private setObjective(): void {
    const { draft } = this.state;
    this.model[draft.sense](this.expression(objectiveTerms(draft)).plus(draft.offset));
  }

  private expression(terms: readonly Term[]): Expression {
    return sum(terms, ([j, a]) => this.variables[j].times(a));
  }
}
