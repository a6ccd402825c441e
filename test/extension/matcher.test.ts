import { linkSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { heading } from "../../extension/panel/matchCode.ts";
import { Matcher } from "../../extension/panel/matcher.ts";
import { createSession } from "../../kernel/cells/session.ts";
import { loadPairs } from "../../kernel/formats/load.ts";
import { CATALOG } from "../../kernel/hosts/panelCatalog.entry.ts";
import { scratchFolder } from "../support/scratch.ts";

const HOSTILE = [
  '"); save("owned.csv", [1]); ("',
  "$(cmd) `x` \\",
  "<img src=x onerror=alert(1)>",
  "__proto__ #",
  "007",
];
const ring = (names) =>
  `source,target\n${names.map((name, k) => [name, names.at(k - 1)].map((end) => `"${end.replaceAll('"', '""')}"`).join()).join("\n")}`;
const file = (path, values = {}) => ({ path, loader: "loadGraph", values });

function setUp(files = {}) {
  const folder = scratchFolder({ "a.csv": ring([..."abcde"]), "b.csv": ring([..."vwxyz"]), ...files });
  const matcher = new Matcher(
    () => createSession({ folder }),
    CATALOG,
    folder,
    () => {},
  );
  onTestFinished(() => matcher.session.dispose());
  const form = { source: file("a.csv"), target: file("b.csv"), method: CATALOG.methods[0].name, values: {} };
  const pairs = async (changes) => {
    const outcome = await matcher.match({ ...form, ...changes });
    expect(outcome).toMatchObject({ status: "ok" });
    const query = { search: "", offset: 0, limit: 10 };
    const { rows } = await matcher.session.detail({ kind: "page", id: outcome.view.pairs.id, query });
    return new Map(rows.toSorted().map(([source, target]) => [source, target]));
  };
  return { folder, matcher, form, pairs };
}

async function exported({ folder, matcher }, decisions) {
  expect(await matcher.exportPairs(join(folder, "out.json"), decisions)).toMatchObject({ status: "ok" });
  return loadPairs(join(folder, "out.json")).map(({ source, target }) => [source, target]);
}

test("hostile names of files and of decided nodes stay text", async () => {
  const name = "it's $(x) #1.csv";
  const panel = setUp({ [name]: ring(HOSTILE) });
  const seeds = HOSTILE.map((node, k) => [node, "xzwvy"[k]]);
  await panel.pairs({ source: file(name) });
  expect(new Map(await exported(panel, { seeds, forbid: [[HOSTILE[0], "z"]] }))).toEqual(new Map(seeds));
});

test("the exported pairs follow the decisions and a file of seeds", async () => {
  const panel = setUp({ "seeds.csv": "source,target\na,y\n" });
  await panel.pairs({ values: { seeds: "seeds.csv" } });
  const partners = async (decisions) =>
    (await exported(panel, decisions))
      .toSorted()
      .map(([, target]) => target)
      .join("");
  expect(await partners({ seeds: [["b", "x"]], forbid: [] })).toBe("yxwvz");
  expect(await partners({ seeds: [], forbid: [["b", "x"]] })).toBe("yzvwx");
});

test("a file of similarities settles what the structure leaves open", async () => {
  const { pairs } = setUp({ "scores.csv": "source,target,score\na,y,5\nb,z,5\n" });
  expect([...(await pairs({ values: { similarity: "scores.csv" } })).values()]).toEqual([..."yzvwx"]);
});

test("what is typed for an option is a value, and never code", async () => {
  const { matcher, form } = setUp();
  const outcome = await matcher.match({ ...form, values: { lambda: "1 + 1" } });
  expect(outcome.message).toMatch(/"lambda" must be a number.*"1 \+ 1"/);
});

test("every method takes its own defaults as the form would send them", async () => {
  const { matcher, form } = setUp();
  for (const { name, fields } of CATALOG.methods) {
    const values = Object.fromEntries([...fields, ...CATALOG.shared].map((field) => [field.name, field.default]));
    expect(await matcher.match({ ...form, method: name, values }), name).toMatchObject({ status: "ok" });
  }
});

test("a file that has changed is read again", async () => {
  const { folder, pairs } = setUp();
  await pairs();
  writeFileSync(join(folder, "a.csv"), ring([..."fghij"]));
  utimesSync(join(folder, "a.csv"), 1, 1);
  expect([...(await pairs()).keys()].sort()).toEqual([..."fghij"]);
});

test("the pairs are never exported over an input", async () => {
  const { folder, matcher, pairs } = setUp();
  await pairs();
  // To the file system, a name in another case on a disk that ignores case is just such a second name.
  linkSync(join(folder, "b.csv"), join(folder, "hard.csv"));
  symlinkSync(folder, join(folder, "here"), "junction");
  for (const name of ["b.csv", "hard.csv", "here/b.csv"])
    expect((await matcher.exportPairs(join(folder, name))).message).toMatch(/input/);
  expect((await matcher.exportPairs(join(folder, "pairs.docx"))).message).toContain("a matching is saved as .csv");
  expect(readFileSync(join(folder, "b.csv"), "utf8")).toBe(ring([..."vwxyz"]));
});

test("a notebook's heading shows file names as they are", () => {
  const form = { source: file("data/<b>*a*.csv"), target: file("[x](command:y)\n$z$.gw") };
  expect(heading(form)).toBe(String.raw`# \<b\>\*a\*.csv and \[x\]\(command\:y\) \$z\$.gw`);
});
