import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "../workspace.js";
import { NPM_INSTALL, run, temporaryFolder } from "./installation.js";
import { typeErrors } from "./type-errors.js";

const project = temporaryFolder();

// npm clones the last commit, installs its tools and builds it.
test("the repository's git URL gives the command and the library", { timeout: 900_000 }, async () => {
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  await run(project, `${NPM_INSTALL} "git+${pathToFileURL(ROOT).href}"`);

  copyFileSync(join(ROOT, "examples/workshop.lp"), join(project, "workshop.lp"));
  const answer = JSON.parse(await run(project, "node_modules/.bin/zerogap workshop.lp --json"));
  expect(answer).toMatchObject({ status: "optimal", objective: 3982 });

  const main = join(project, "main.js");
  const code = `import { readModel, solve, solveAsync } from "zerogap";
    const { problem } = readModel("Maximize\\n x\\nSubject To\\n 2 x <= 7\\nGeneral\\n x\\nEnd");
    console.log(solve(problem).objective + " " + (await solveAsync(problem)).objective);
    // @ts-expect-error The types are there.
    solve.missing;`;
  writeFileSync(main, code);
  expect(await run(project, "node main.js")).toBe("3 3\n");
  expect(await run(project, `node --print 'typeof require("zerogap").solve'`)).toBe("function\n");
  expect(typeErrors([main], { allowJs: true, checkJs: true })).toEqual([]);
});
