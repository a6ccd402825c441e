import type { CellFunction } from "../../kernel/cells/cellFunction.ts";
import { AREAS } from "../../kernel/cells/registry.ts";
import { signatureOf } from "../../kernel/cells/signature.ts";
import type { OptionTable } from "../../kernel/common/options.ts";
import { outputOf } from "./examples.ts";

const INTRODUCTION = `# Function reference

<!-- Written by "npm run reference" from the registry in kernel/cells/functions. -->

These functions are in scope in both [cell languages](cells.md), beside those of mathjs. Options go in one last object.
A \`Path\` is text, relative to the notebook. A \`Vector\` is a list of numbers, or a matrix with one row or column.
\`Pairs\` are rows of \`[source, target]\`, an object from source to target, or an earlier matching.
Under each example is its output as text, which a test holds it to. Times are shown as 0.`;

const code = (text: string): string => `\`${text}\``;

/** Keeps `*`, `_` and `<` outside code from being read as markup. */
const prose = (text: string): string =>
  text.replace(/`[^`]*`|[*_<]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length === 0 ? [] : [[header, header.map(() => "---"), ...rows].map(line).join("\n")];
}

function optionRows(options: OptionTable): string[][] {
  return Object.entries(options).map(([name, { type, default: fallback, summary }]) => [
    code(name),
    code(type),
    fallback === undefined ? "" : code(JSON.stringify(fallback)),
    prose(summary),
  ]);
}

async function entry(described: CellFunction): Promise<string[]> {
  const { name, summary, formula, parameters, options = {}, returns, example } = described;
  const output = await outputOf(example);
  return [
    `### ${name}`,
    `${code(signatureOf(described))} → ${code(returns)}`,
    prose(summary),
    ...(formula ? [formula.replace(/^/gm, "    ")] : []),
    ...table(
      ["Argument", "Type", "Meaning"],
      parameters.map((one) => [code(one.name), code(one.type), prose(one.summary)]),
    ),
    ...table(["Option", "Type", "Default", "Meaning"], optionRows(options)),
    `\`\`\`softassign\n${example}\n\`\`\``,
    ...(output ? [`\`\`\`text\n${output}\n\`\`\``] : []),
  ];
}

/** docs/reference.md */
export async function referencePage(): Promise<string> {
  const areas = Object.entries(AREAS).filter(([, functions]) => functions.length > 0);
  const links = (functions: readonly CellFunction[]): string =>
    functions.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ");
  const blocks = [
    INTRODUCTION,
    ...table(
      ["Area", "Functions"],
      areas.map(([area, functions]) => [area, links(functions)]),
    ),
  ];
  for (const [area, functions] of areas) {
    blocks.push(`## ${area}`);
    for (const described of functions) blocks.push(...(await entry(described)));
  }
  return `${blocks.join("\n\n")}\n`;
}
