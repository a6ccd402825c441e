import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../../support/scratch.ts";

const SCRIPT = fileURLToPath(new URL("run.ts", import.meta.url));
const reproduce = (...args) => spawnSync(process.execPath, ["--import", "tsx", SCRIPT, ...args], { encoding: "utf8" });

test("runs a subset, resumes without repeating it, and says which cells were not run", () => {
  const folder = scratchFolder();
  const subset = [folder, "--out", folder, "--only", "transition", "--sets", "250", "--repeats"];
  expect(reproduce(...subset, "1").stderr).toContain("run 1");
  const resumed = reproduce(...subset, "2");
  expect(resumed.stderr).not.toContain("run 1");
  expect(readdirSync(join(folder, "runs"))).toHaveLength(4);
  expect(resumed.stdout).toMatch(/\| 250 \| .* passes .*×/);
  expect(resumed.stdout).toContain("| 500 | not run");
  expect(readFileSync(join(folder, "tables.md"), "utf8")).toContain("| GWL | not run (83.7)");
  expect(readFileSync(join(folder, "transition.svg"), "utf8")).toContain("with the transition");
});
