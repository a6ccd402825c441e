import { expect, test } from "vitest";
import { barabasiAlbert } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { match } from "../../../kernel/matching/match.ts";
import { qap } from "../../../kernel/matching/qap/qap.ts";
import { revise } from "../../../kernel/matching/review/revise.ts";
import { standingOf } from "../../../kernel/protocol/review.ts";
import { ringOf } from "../../outputs/support.ts";

const [A, B] = [ringOf([..."abcdefghijkl"]), ringOf([..."mnopqrstuvwx"])];
const partners = ({ pairs }) => pairs.map(({ target }) => target).join("");

test("on a ring, one accepted pair leaves two mirror images, and a rejection or a second pair settles them", () => {
  const first = match(A, B);
  expect(Math.max(...first.confidence)).toBeLessThan(0.1);
  const anchored = revise(first, { seeds: [["a", "p"]] });
  expect(["pqrstuvwxmno", "ponmxwvutsrq"]).toContain(partners(anchored));
  const { target, confidence, runnersUp } = anchored.pairs[1];
  expect([confidence, runnersUp]).toEqual([0.5, [{ target: target === "o" ? "q" : "o", confidence: 0.5 }]]);
  expect(partners(revise(anchored, { forbid: [["b", "q"]] }))).toBe("ponmxwvutsrq");
  const settled = revise(anchored, { seeds: [["b", "q"]] });
  expect(partners(settled)).toBe("pqrstuvwxmno");
  expect(Math.min(...settled.confidence)).toBeGreaterThan(0.9);
});

test("decisions overrule the seeds and the forbidden pairs of the first matching, and keep the others", () => {
  const first = match(A, B, { seeds: { a: "m", b: "n" }, forbid: { l: "x" } });
  expect(first.pairs[11].target).not.toBe("x");
  expect(partners(revise(first, { seeds: { l: "x" } }))).toBe("mnopqrstuvwx");
  expect(partners(revise(first, { forbid: { b: "n" } }))).toBe("mxwvutsrqpon");
  expect(partners(revise(first, { seeds: { c: "m" } }))).toBe("onmxwvutsrqp");
});

test("the options and the truth carry over", () => {
  const graph = barabasiAlbert(60, 3);
  const first = match(graph, shuffle(perturb(graph, { add: 0.1 })), { candidates: 5 });
  const { source, target } = first.pairs[0];
  const { pairs, metrics } = revise(first, { forbid: [[source, target]] });
  expect(pairs[0]).toMatchObject({ correct: false, runnersUp: { length: 4 } });
  expect(metrics.accuracy).toBeGreaterThan(0.8);
});

test("a method keeps the work that it can do, and otherwise says who did it", () => {
  const first = match(A, B, { method: "asm" });
  expect(revise(first, { seeds: { a: "m" } })).toMatchObject({ method: "asm", notes: [] });
  const revised = revise(first, { forbid: { a: "m" } });
  expect(revised.method).toBe("auto");
  expect(revised.notes[0]).toMatch(/"asm" cannot use forbidden pairs, so the default method/);
});

test("bad input is named", () => {
  const first = match(A, B);
  expect(() => revise(first, { seeds: { a: "m" }, forbid: { a: "m" } })).toThrow(/both a seed and forbidden/);
  expect(() => revise(first, { seeds: { z: "m" } })).toThrow(/"z", which is no node of the first graph/);
  expect(() => revise(qap(A.adjacency, B.adjacency))).toThrow(/got one by qap/);
  expect(() => revise(A)).toThrow(/revise: expected a matching/);
});

test("a later decision replaces those that it contradicts", () => {
  const steps = (text) =>
    text.split(" ").map(([sign, source, target]) => ({
      verdict: { "+": "accept", "-": "reject", "0": "clear" }[sign],
      source,
      target,
    }));
  const standing = (text) =>
    Object.values(standingOf(steps(text))).map((pairs) => pairs.map((pair) => pair.join("")).join());
  expect(standing("+ax +ay +bx")).toEqual(["ay,bx", ""]);
  expect(standing("+ax +bx -ay -ay")).toEqual(["bx", "ay"]);
  expect(standing("+ax -ax -by +by")).toEqual(["by", "ax"]);
  expect(standing("+ax -by 0 -cz")).toEqual(["", "cz"]);
});
