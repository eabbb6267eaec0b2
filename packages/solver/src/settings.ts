/** The switches with which a technique's worth can be measured. One table documents, validates and types them. */
import type { MipOptions } from "@zerogap/branch-and-cut";
import { CUT_FAMILIES, HEURISTIC_NAMES } from "@zerogap/branch-and-cut/internal";
import { REDUCTIONS } from "@zerogap/presolve/internal";

const SWITCHES = {
  quickStart: "try a small problem without presolve and cuts first",
  presolve: "reduce the problem before solving it",
  scaling: "simplex: scale rows and columns",
  hypersparse: "simplex: solve with the factors in time proportional to the nonzeros",
  longStep: "simplex: flip bounds in the dual ratio test",
  sparsePricing: "simplex: keep a short list of the best pivot candidates",
  sifting: "simplex: work on a few columns at a time when they far outnumber the rows",
  dualisation: "LP: solve the dual problem when rows far outnumber the columns",
  webAssembly: "simplex: run the inner loops as WebAssembly",
  crossover: "barrier: move from the interior optimum to a basis",
  components: "MIP: solve independent parts apart",
  cuts: "MIP: add cutting planes",
  treeCuts: "MIP: add cutting planes below the root too",
  heuristics: "MIP: look for solutions by heuristics",
  nodePresolve: "MIP: strengthen bounds at nodes",
  conflicts: "MIP: learn from infeasible nodes",
  strongBranching: "MIP: try a branch while its pseudocost is unreliable",
  gubBranching: "MIP: split a row of which at most one binary is 1, where that beats branching on a column",
  reducedCostFixing: "MIP: fix columns by their reduced costs",
  restarts: "MIP: presolve again when many columns are fixed",
  symmetry: "MIP: detect and break symmetry",
  decomposition: "MIP: generate columns where the model is made of blocks",
  clauseLearning: "MIP: run a search that learns clauses beside the LP's",
} as const;

const GROUPS = {
  presolve: { members: REDUCTIONS, description: "one reduction" },
  cuts: { members: CUT_FAMILIES, description: "one family of cuts" },
  heuristics: { members: HEURISTIC_NAMES, description: "one heuristic" },
} as const;

const EXCEPTIONS: Readonly<Record<string, string>> = {
  "presolve.sparsify": "one reduction; an LP gets it only if it is set",
  "presolve.dualBounds": "one reduction; a small LP gets it only if it is set",
  "presolve.dependentEquations": "one reduction; a small LP gets it only if it is set",
};

type Group = keyof typeof GROUPS;
type Member<G extends Group> = (typeof GROUPS)[G]["members"][number];
type SwitchName = keyof typeof SWITCHES | { [G in Group]: `${G}.${Member<G>}` }[Group];

/** Switches are on by default, but presolve leaves a few reductions out of an LP unless they are set to true. */
export type Settings = Readonly<Partial<Record<SwitchName, boolean>>> & {
  /** From 0 (none) to 3 (until nothing more is found). Default 1. */
  readonly probing?: MipOptions["probingLevel"];
  /** Whether clause learning starts before the first LP and gets most of the work, whatever the model. Default false. */
  readonly clauseLearningFirst?: boolean;
};

export interface SettingDescription {
  readonly name: string;
  readonly description: string;
  /** The default comes first. */
  readonly values: readonly (boolean | number)[];
}

let described: readonly SettingDescription[] | undefined;

export function describeSettings(): readonly SettingDescription[] {
  return (described ??= listSettings());
}

function listSettings(): SettingDescription[] {
  const values = [true, false];
  return [
    ...Object.entries(SWITCHES).map(([name, description]) => ({ name, description, values })),
    { name: "clauseLearningFirst", description: "MIP: give clause learning most of the work", values: [false, true] },
    { name: "probing", description: "MIP: how much to probe binary columns, from 0 to 3", values: [1, 0, 2, 3] },
    ...Object.entries(GROUPS).flatMap(([group, { members, description }]) =>
      members
        .map((member) => `${group}.${member}`)
        .map((name) => ({ name, description: EXCEPTIONS[name] ?? description, values })),
    ),
  ];
}

/** The switches of one group that are set, by their short names. */
export function switchesOf<G extends Group>(group: G, settings: Settings): Partial<Record<Member<G>, boolean>> {
  const own = Object.entries(settings).filter(([name]) => name.startsWith(`${group}.`));
  const entries = own.map(([name, value]) => [name.slice(group.length + 1), value]);
  return Object.fromEntries(entries) as Partial<Record<Member<G>, boolean>>;
}
