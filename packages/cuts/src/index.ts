export { type Cut, CUT_FAMILIES, type CutFamily, type CutSwitches } from "./cut.js";
export { CutGenerator, type CutGeneratorOptions, type SeparationOptions } from "./cut-generator.js";
export type { LpView, RowMultipliers } from "./lp-view.js";
export type { FamilyStatistics } from "./separator-schedule.js";
