import { run } from "./run.js";

// A reader that closes the pipe early, as `head` does, has all that it wants.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

process.exitCode = run(process.argv.slice(2), {
  out: (text) => void process.stdout.write(text),
  err: (text) => void process.stderr.write(text),
  get columns() {
    return process.stderr.isTTY && process.env.TERM !== "dumb" ? process.stderr.columns || 80 : undefined;
  },
});
