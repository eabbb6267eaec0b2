/** Solves one file with `highs`, and prints the keys of the command's JSON that a comparison needs. */
import { parseArgs } from "node:util";
import loadHighs from "highs";
import { highsModel } from "./highs-model.js";

const STATUS_OF_CODE = { 7: "optimal", 8: "infeasible", 10: "unbounded", 13: "timeLimit" };

const { values, positionals } = parseArgs({ allowPositionals: true, options: { "time-limit": { type: "string" } } });
const model = highsModel(await loadHighs(), positionals[0]);
model.options.set({ time_limit: Number(values["time-limit"]) });

const started = performance.now();
model.run();
const seconds = (performance.now() - started) / 1000;
const status = STATUS_OF_CODE[model.getModelStatus()] ?? "other";
console.log(JSON.stringify({ status, objective: model.getObjectiveValue(), seconds }));
