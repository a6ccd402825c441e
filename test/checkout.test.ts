import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { need, needProgram } from "./support/programs.ts";
import { scratchFolder } from "./support/scratch.ts";

const git = (args, input) =>
  execFileSync("git", args, { input, encoding: "utf8" })
    .split(/[\0\n]/)
    .filter(Boolean);

test("a clone with Git for Windows' line ends has the same bytes as any other", (context) => {
  needProgram(context, "git");
  need(context, existsSync(".git"), "The Git repository");
  const folder = scratchFolder();
  git(["-c", "core.autocrlf=true", "checkout-index", "--all", `--prefix=${folder}/`]);
  const files = git(["ls-files", "--stage", "-z"]).map((line) => /^\d+ (\w+) \d\t(.*)/.exec(line).slice(1));
  const paths = files.map(([, name]) => join(folder, name)).join("\n");
  const hashes = git(["hash-object", "--no-filters", "--stdin-paths"], paths);
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter(([hash], k) => hash !== hashes[k]).map(([, name]) => name)).toEqual([]);
});
