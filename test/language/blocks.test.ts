import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { complete } from "../../kernel/language/completion.ts";
import { read } from "../../kernel/language/definitions.ts";
import { diagnose } from "../../kernel/language/diagnostics.ts";
import { definitionOf } from "../../kernel/language/goToDefinition.ts";
import { signatureHelp } from "../../kernel/language/signatureHelp.ts";
import { questionAt, requestOf } from "./support.ts";

const SMOOTH = `function total = smooth(values, rounds)
  total = 0;
  for k = 1:rounds
    if k > 1
      total = total + earlier;
    end
    earlier = values[k];
  end
end`;

const problemsOf = (...cells) => diagnose(cells.map((cell) => read(requestOf(cell)))).flat();
const labelsAt = (...question) => complete(questionAt(...question)).suggestions.map(({ label }) => label);

test("right blocks have no problems", () =>
  expect(problemsOf(SMOOTH, "for j = 1:2\n if j > 1; last; end\n last = smooth([1], j);\nend\nlast")).toEqual([]));

test.each([
  ["total", "error", '"total" is not defined'],
  ["smooth(1)", "error", "takes 2 arguments"],
  ["function y = f(x)\n y = y + x;\nend", "error", '"y" is not defined'],
  ["while true\n 1", "error", '"end"'],
  ["[1 -2]", "warning", "Put commas"],
  ["rand(n=2)", "warning", "by position"],
])("%j is marked", (code, severity, message) =>
  expect(problemsOf(SMOOTH, code)[0]).toMatchObject({ severity, message: expect.stringContaining(message) }),
);

test("a function's own names are offered inside it alone, even before it has its end", () => {
  const own = ["values", "total", "k"];
  expect(labelsAt("function total = f(values)\n for k = 1:2\n  ‸")).toEqual(expect.arrayContaining([...own, "while"]));
  expect(labelsAt("‸", { earlier: [SMOOTH] }).filter((label) => [...own, "smooth"].includes(label))).toEqual([
    "smooth",
  ]);
  expect(signatureHelp(questionAt(`${SMOOTH}\nsmooth(1, ‸`)).signatures[0].label).toBe("smooth(values, rounds)");
});

test("a parameter's definition is in the function's first line", () => {
  const { start } = definitionOf([read(requestOf(SMOOTH))], 0, SMOOTH.lastIndexOf("values"));
  expect(start).toBe(SMOOTH.indexOf("values"));
});

test("the editor's rules indent blocks", () => {
  const path = new URL("../../extension/syntax/language-configuration.json", import.meta.url);
  const { increaseIndentPattern, decreaseIndentPattern } = JSON.parse(readFileSync(path, "utf8")).indentationRules;
  const code = `${SMOOTH}\nif = 1\nif x; y; end\nif x\n  format(v[end])\nelseif y\n  endless = 1\nelse\n  2\nend`;
  let depth = 0;
  const indented = code.split("\n").map((line) => {
    if (new RegExp(decreaseIndentPattern).test(line)) depth--;
    return "  ".repeat(new RegExp(increaseIndentPattern).test(line) ? depth++ : depth) + line.trim();
  });
  expect(indented.join("\n")).toBe(code);
});
