// Writes dist/examples: the example notebooks without their outputs, which would swell the .vsix and the tarball.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const cleared = (cell) => (cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell);

export function buildExamples() {
  mkdirSync("dist/examples", { recursive: true });
  for (const name of readdirSync("examples").filter((file) => file.endsWith(".ipynb"))) {
    const notebook = JSON.parse(readFileSync(`examples/${name}`, "utf8"));
    const text = JSON.stringify({ ...notebook, cells: notebook.cells.map(cleared) }, null, 1);
    writeFileSync(`dist/examples/${name}`, `${text}\n`);
  }
}
