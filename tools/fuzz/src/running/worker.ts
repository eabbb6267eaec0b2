/** Runs trials on a thread of its own, so that the watchdog can end one that never returns. */
import { parentPort, workerData } from "node:worker_threads";
import { loadPeer } from "../oracles/highs.js";
import { runTrial } from "./trial.js";

process.setSourceMapsEnabled(true);
const peer = await loadPeer();
for (const seed of workerData as number[]) parentPort?.postMessage(runTrial(seed, peer).finding);
