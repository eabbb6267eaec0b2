import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { readModel } from "@zerogap/formats";

const MODEL_SUFFIX = /\.(mps|lp)(\.gz)?$/i;

export function modelFiles(paths) {
  const inFolder = (folder) =>
    readdirSync(folder)
      .filter((name) => MODEL_SUFFIX.test(name))
      .sort()
      .map((name) => join(folder, name));
  return paths.flatMap((path) => (statSync(path).isDirectory() ? inFolder(path) : [path]));
}

export const modelName = (file) => basename(file).replace(MODEL_SUFFIX, "");

export const loadProblem = (file) => readModel(readFileSync(file), { fileName: file }).problem;
