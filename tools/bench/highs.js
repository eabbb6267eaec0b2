/** Solves one file with `highs`, and prints the keys of the command's JSON that a comparison needs. */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import loadHighs from "highs";

const STATUS_OF_CODE = { 7: "optimal", 8: "infeasible", 10: "unbounded", 13: "timeLimit" };

const { values, positionals } = parseArgs({ allowPositionals: true, options: { "time-limit": { type: "string" } } });
const [file] = positionals;
const data = /\.gz$/i.test(file) ? gunzipSync(readFileSync(file)) : readFileSync(file);
const model = (await loadHighs()).createModel();
model.options.set({ output_flag: false, time_limit: Number(values["time-limit"]) });
model.readModel({ format: /\.lp(\.gz)?$/i.test(file) ? "lp" : "mps", data });

const started = performance.now();
model.run();
const seconds = (performance.now() - started) / 1000;
const status = STATUS_OF_CODE[model.getModelStatus()] ?? "other";
console.log(JSON.stringify({ status, objective: model.getObjectiveValue(), seconds }));
