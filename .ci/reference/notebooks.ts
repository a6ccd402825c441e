// npm run examples [NAME…] runs the example notebooks, and saves them with what GitHub can show of their outputs.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { bundlePath } from "../../kernel/common/bundles.ts";
import { notebookText, parseNotebook } from "../../kernel/hosts/notebook/notebookFile.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { inRepository } from "./tutorials.ts";

const asked = process.argv.slice(2).map((name) => `${name}.ipynb`);
const all = readdirSync(inRepository("examples")).filter((name) => name.endsWith(".ipynb"));

for (const name of asked.length > 0 ? asked : all) {
  const path = inRepository(`examples/${name}`);
  execFileSync(process.execPath, [bundlePath("cli"), "run", path], { stdio: "pipe" });
  const notebook = parseNotebook(readFileSync(path, "utf8"), name);
  for (const output of notebook.cells.flatMap(({ outputs = [] }) => outputs))
    if (output.output_type === "display_data") Reflect.deleteProperty(output.data, VIEW_MIME_TYPE);
  const text = notebookText(notebook);
  writeFileSync(path, text);
  console.log(`${name}: ${Math.round(Buffer.byteLength(text) / 1000)} kB`);
}
