// The build that F5 starts, run as .vscode/tasks.json reads it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { tasks } from "../../.vscode/tasks.json";
import { copyOfSource } from "../support/source.ts";

const { pattern, background } = tasks[0].problemMatcher;

function startWatch() {
  const folder = copyOfSource();
  // One routine compiles in a fraction of the time that all of them take.
  const wasm = join(folder, "kernel/numeric/wasm");
  for (const name of readdirSync(wasm)) if (name.endsWith(".routines.ts")) rmSync(join(wasm, name));
  writeFileSync(join(wasm, "one.routines.ts"), "export function first(): i32 { return 1; }");

  const watch = spawn(process.execPath, [".ci/watch.mjs"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(watch, "close");
  onTestFinished(async () => {
    watch.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  const lines = createInterface(watch.stdout)[Symbol.asyncIterator]();
  /** What is printed between the start and the end of the next build. */
  async function nextBuild() {
    expect((await lines.next()).value).toMatch(new RegExp(background.beginsPattern));
    const printed = [];
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (new RegExp(background.endsPattern).test(line.value)) return printed;
      printed.push(line.value);
    }
    throw new Error(`The watch ended:\n${printed.join("\n")}`);
  }
  const save = (path, text) => {
    writeFileSync(join(folder, path), text);
    return nextBuild();
  };
  return { folder, nextBuild, save };
}

test("the watch follows TypeScript and AssemblyScript, outlives their errors, and maps to the source", async () => {
  const { folder, nextBuild, save } = startWatch();
  expect(await nextBuild()).toEqual([]);
  const command = () =>
    spawnSync(process.execPath, ["--enable-source-maps", "dist/cli.js"], { cwd: folder, encoding: "utf8" });

  const [problem] = await save("kernel/hosts/cli.entry.ts", "\nconst = 1;");
  expect(new RegExp(pattern.regexp).exec(problem).slice(1, 5)).toEqual([
    "kernel/hosts/cli.entry.ts",
    "2",
    "7",
    "error",
  ]);

  const program = `import { UNSHARED_BINARY } from "../numeric/generated/routines.ts";
    console.log(WebAssembly.Module.exports(new WebAssembly.Module(Buffer.from(UNSHARED_BINARY, "base64")))[0].name);
    throw new Error("on the third line");`;
  expect(await save("kernel/hosts/cli.entry.ts", program)).toEqual([]);
  expect(command()).toMatchObject({ stdout: "first\n", stderr: expect.stringMatching(/hosts.cli\.entry\.ts:3:/) });
  expect(readFileSync(join(folder, "dist/extension.cjs"), "utf8")).toContain("sourceMappingURL=extension.cjs.map");

  const routine = "kernel/numeric/wasm/one.routines.ts";
  expect(String(await save(routine, "export function second(): i32 { return missing; }"))).toContain("'missing'");
  expect(await save(routine, "export function second(): i32 { return 2; }")).toEqual([]);
  expect(command().stdout).toBe("second\n");
});
