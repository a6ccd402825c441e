// Each release leaves a notebook in fixtures/, saved with its outputs. They are never changed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { paperDrawing, svgFile } from "../../kernel/figures/picture.ts";
import { contributes } from "../../package.json";
import { scratchFolder } from "../support/scratch.ts";
import { readNotebook, softassign, textOf } from "./support.ts";

const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));
const RENDERED_TYPES = contributes.notebookRenderer.flatMap(({ mimeTypes }) => mimeTypes);

describe.each(readdirSync(FIXTURES).filter((name) => name.endsWith(".ipynb")))("%s", (name) => {
  const saved = readNotebook(join(FIXTURES, name));

  test("has views that the renderer still claims, and can still draw", () => {
    const stored = saved.cells.flatMap(({ outputs = [] }) => outputs.flatMap(({ data = {} }) => Object.entries(data)));
    const views = stored.filter(([type]) => type.includes("softassign"));
    expect(views.length).toBeGreaterThan(5);
    for (const [type, view] of views) {
      expect(RENDERED_TYPES).toContain(type);
      const picture = svgFile(paperDrawing(view));
      expect(picture).toContain("<text");
      expect(picture).not.toMatch(/="[^"]*\b(NaN|undefined)\b|>undefined</);
    }
  });

  test("still runs, with its sliders where they stood, to the same answers", () => {
    const folder = scratchFolder({ [name]: readFileSync(join(FIXTURES, name)) });
    const { status, stderr } = softassign(folder, ["run", name]);
    expect(status, stderr).toBe(0);
    const answersIn = ({ cells }) => cells.filter(({ metadata }) => metadata.tags?.includes("same-text")).map(textOf);
    expect(answersIn(saved).join()).toMatch(/\d/);
    expect(answersIn(readNotebook(join(folder, name)))).toEqual(answersIn(saved));
  });
});
