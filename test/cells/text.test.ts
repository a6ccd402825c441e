import { expect, test } from "vitest";
import { openSession } from "./support.ts";

test.each([
  ['"asm" == "asm"', true],
  ['"asm" != "faq"', true],
  ['"007" == "7"', false],
  ['"7" == 7', true],
  ["complex(1, 2) == complex(1, 2)", true],
  ['sum(["a", "b", "a"] == "a")', 2],
  ['[5, 6, 7][["a", "b", "a"] != "a"][1]', 6],
  ['filter([{name: "a", k: 1}, {name: "b", k: 2}], row.name == "b")[1].k', 2],
])("texts are compared as texts: %s", async (code, expected) => {
  expect(await openSession().value(code)).toBe(expected);
});
