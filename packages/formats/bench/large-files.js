// Reads models of 1 to 10 million nonzeros, each in a process of its own, and prints its time and peak memory.
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readModel } from "@zerogap/formats";

const MILLIONS = [1, 3, 10];
const PER_COLUMN = 5;
const PER_ROW = 20;
/** A prime, which scatters the names so that finding one misses the cache. */
const STRIDE = 7919;

const coefficient = (k) => (((k * 37) % 99_999) + 1) / 100;

function* mpsLines(nonzeros) {
  const rows = nonzeros / PER_ROW;
  yield "NAME large\nROWS\n N cost\n";
  for (let i = 0; i < rows; i++) yield ` L r${i}\n`;
  yield "COLUMNS\n";
  for (let k = 0; k < nonzeros; k++)
    yield ` x${Math.floor(k / PER_COLUMN)} r${(k * STRIDE) % rows} ${coefficient(k)}\n`;
  yield "ENDATA\n";
}

function* lpLines(nonzeros) {
  yield "Minimize\n x0\nSubject To\n";
  for (let k = 0; k < nonzeros; k++) {
    if (k % PER_ROW === 0) yield ` r${k / PER_ROW}:`;
    yield ` + ${coefficient(k)} x${(k * STRIDE) % (nonzeros / PER_COLUMN)}`;
    if ((k + 1) % PER_ROW === 0) yield " <= 1\n";
  }
  yield "End\n";
}

function save(file, lines) {
  const descriptor = openSync(file, "w");
  let pending = "";
  for (const line of lines) {
    pending += line;
    if (pending.length < 2 ** 16) continue;
    writeSync(descriptor, pending);
    pending = "";
  }
  writeSync(descriptor, pending);
  closeSync(descriptor);
}

function measure(file) {
  const before = process.cpuUsage();
  const bytes = readFileSync(file);
  const nonzeros = readModel(bytes).problem.matrix.start.at(-1);
  const { user, system } = process.cpuUsage(before);
  const [size, peak] = [bytes.length / 1e6, (process.resourceUsage().maxRSS * 1024) / 1e6].map(Math.round);
  console.log(`${nonzeros} nonzeros\t${size} MB file\t${((user + system) / 1e6).toFixed(2)} s\t${peak} MB at most`);
}

function measureAll() {
  const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
  try {
    for (const [format, linesOf] of Object.entries({ mps: mpsLines, lp: lpLines })) {
      for (const millions of MILLIONS) {
        const file = join(folder, "model");
        save(file, linesOf(millions * 1e6));
        process.stdout.write(`${format}\t${execFileSync(process.execPath, [process.argv[1], file])}`);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) measure(process.argv[2]);
else measureAll();
