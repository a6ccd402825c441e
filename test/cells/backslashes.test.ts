import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { read } from "../../kernel/language/definitions.ts";
import { diagnose } from "../../kernel/language/diagnostics.ts";
import { openSession } from "./support.ts";

const { raw } = String;
const ADVICE = raw`write / or \\ for each backslash`;
const problemsOf = (code, language) => diagnose([read({ code, language })])[0];

describe.each(["softassign", "typescript"])("in a %s cell", (language) => {
  test.each([
    [raw`loadGraph("C:\Users\me\g.txt")`, raw`\U`],
    [raw`loadGraph('data\users.csv')`, "\\u"],
    [raw`loadGraph("data\network.edges")`, raw`\n`],
    [raw`loadGraph("g.txt", {featureTable: "data\features.csv"})`, raw`\f`],
    ['loadGraph("runs\\2024.csv")', "\\2"],
    ['loadGraph("runs\\x.csv")', "\\x"],
    [raw`save("out\table.csv", [1])`, raw`\t`],
    [raw`save("out\results/a.csv", [1])`, raw`\r`],
    [
      raw`sweep(sqrt, {a: [1]}, {checkpoint: "out\b.jsonl"})`.replace(
        "sqrt",
        language === "softassign" ? "a" : "({a}) => a",
      ),
      raw`\b`,
    ],
    [raw`loadGraph("data\")`, raw`\"`],
    [raw`loadGraph("data\" + "g.txt")`, raw`\"`],
  ])("%s names %s and the way out, in the editor and when it runs", async (line, cause) => {
    const code = `1;\n${line}`;
    const { run, folder } = openSession({ files: { "g.txt": "a b\n" } });
    const { error } = await run(code, { language });
    const problems = problemsOf(code, language);
    expect([error.line, problems.length, readdirSync(folder)]).toEqual([2, 1, ["g.txt"]]);
    for (const { message } of [error, problems[0]]) {
      expect(message).toContain(cause);
      expect(message).toContain(ADVICE);
    }
    expect(code[problems[0].start]).toMatch(/["']/);
  });

  test("escapes keep their meaning, and other errors their words", async () => {
    const { run } = openSession({ files: { "g.txt": "a b\tc\n" } });
    const code = raw`loadGraph("g.txt", {delimiter: "\t"}); ["a\tb \"c\" C:\\Users \u00e9"]; "a\tb" == "a\u0009b"`;
    expect(await run(code, { language })).toMatchObject({ status: "ok", shown: ["true"], warnings: [] });
    expect(problemsOf(code, language)).toEqual([]);
    for (const broken of [raw`"a\"b" + * 2`, raw`"a\tb`])
      expect((await run(broken, { language })).error.message).not.toContain("backslash");
  });
});

test("the editor offers the path with forward slashes", () => {
  const fixes = [raw`"data\net\\a.edges"`, raw`"\\server\share\a.csv"`].map(
    (path) => problemsOf(`loadGraph(${path})`, "typescript")[0].fix,
  );
  expect(fixes).toEqual(['"data/net/a.edges"', '"//server/share/a.csv"']);
});

test("TypeScript warns of a backslash that it drops, wherever the text goes", async () => {
  const { ts } = openSession();
  const { shown, warnings } = await ts(raw`const path: string = "out\data.csv"; path.length`);
  expect([shown, warnings]).toEqual([["11"], [expect.stringContaining(raw`\d is read as d`)]]);
  const meant = 'String.raw`C:\\Users`; /"\\d+"/; `$' + '{/\\d/.test("")}\n`; // "C:\\Users"';
  expect([(await ts(meant)).warnings, problemsOf(meant, "typescript")]).toEqual([[], []]);
});

test("Node's own file functions get the same explanation", async () => {
  const { error } = await openSession().ts(raw`import fs from "node:fs"; fs.readFileSync("data\network.edges")`);
  expect(error.message).toContain(raw`"data\network.edges" holds a line break`);
});

test.skipIf(process.platform === "win32")("a name that does hold a tab is read and written", async () => {
  const { run, folder } = openSession();
  mkdirSync(join(folder, "a\tb"));
  writeFileSync(join(folder, "a\tb", "c\td.csv"), "1,2\n3,4\n");
  expect((await run(raw`save("a\tb/e.csv", loadMatrix("a\tb/c\td.csv"))`)).status).toBe("ok");
});
