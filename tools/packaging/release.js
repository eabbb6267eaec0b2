/** Shows what a release would publish. With --publish, checks everything, versions, commits, publishes and tags. */
import { execSync } from "node:child_process";
import { parseArgs } from "node:util";
import { PACKAGES, ROOT } from "./workspace.js";

const run = (command) => execSync(command, { cwd: ROOT, stdio: "inherit" });
const read = (command) => execSync(command, { cwd: ROOT, encoding: "utf8" });

function dryRun() {
  run("npx changeset status --verbose");
  run("npm run build");
  const packed = JSON.parse(read(`npm pack --dry-run --json ${PACKAGES.map(({ name }) => `-w ${name}`).join(" ")}`));
  const sizes = ({ entryCount, size }) => ({ files: entryCount, kB: Math.round(size / 1000) });
  console.table(Object.fromEntries(Object.values(packed).map((tarball) => [tarball.name, sizes(tarball)])));
  console.log("Nothing was changed or published. To release: npm run release -- --publish");
}

function publish() {
  if (read("git status --porcelain") !== "") throw new Error("Commit or stash your changes before a release.");
  run(".ci/run");
  run("npx changeset version");
  // This brings the lock file up to date, and builds with the new versions.
  run("npm install");
  // There is nothing to commit when an earlier attempt failed while publishing.
  if (read("git status --porcelain") !== "") run('git add --all && git commit --message "Version the packages"');
  run("npx changeset publish");
  console.log("Now push the commit and its tags: git push --follow-tags");
}

const { values } = parseArgs({ options: { publish: { type: "boolean" } } });
if (values.publish) publish();
else dryRun();
