import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** Reads a file into a silent model of `highs`, which the caller disposes of. */
export function highsModel(highs, file) {
  const data = /\.gz$/i.test(file) ? gunzipSync(readFileSync(file)) : readFileSync(file);
  const model = highs.createModel();
  model.options.set({ output_flag: false });
  model.readModel({ format: /\.lp(\.gz)?$/i.test(file) ? "lp" : "mps", data });
  return model;
}
