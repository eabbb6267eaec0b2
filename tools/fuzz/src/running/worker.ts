/** Runs trials on a thread of its own, so that the watchdog can end one that never returns. */
import { parentPort, workerData } from "node:worker_threads";
import { loadPeer } from "../oracles/highs.js";
import { runTrial } from "./trial.js";

process.setSourceMapsEnabled(true);
const peer = await loadPeer();
const retried = Number(process.argv.at(-1));
for (const seed of workerData as number[])
  parentPort?.postMessage(runTrial(seed, seed === retried ? undefined : peer).finding);
