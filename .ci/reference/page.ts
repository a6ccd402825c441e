import type { CellFunction } from "../../kernel/cells/cellFunction.ts";
import { AREAS } from "../../kernel/cells/registry.ts";
import { signatureOf } from "../../kernel/cells/signature.ts";
import { entriesOf, plainType, type ResultType } from "../../kernel/cells/types/resultType.ts";
import { RESULT_TYPES, resultTypeOf } from "../../kernel/cells/types/resultTypes.ts";
import type { OptionTable } from "../../kernel/common/options.ts";
import { outputOf } from "./examples.ts";

const INTRODUCTION = `# Function reference

<!-- Written by "npm run reference" from the registry in kernel/cells/functions. -->

These functions are in scope in both [cell languages](cells.md), beside those of mathjs. Options go in one last object.
A \`Path\` is text, relative to the notebook. A \`Vector\` is a list of numbers, or a matrix with one row or column.
\`Pairs\` are rows of \`[source, target]\`, an object from source to target, or an earlier matching.
Under each example is its output as text, which a test holds it to. Times are shown as 0.`;

const RESULTS = `A field with a \`?\` may be absent. [cells.d.ts](cells.d.ts) also has the methods that TypeScript cells can call.`;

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

/** A type with fields links to them. Its heading has a second word, since a function may have its name. */
function typeText(type: string): string {
  const plain = plainType(type);
  return resultTypeOf(type) ? `[${code(plain)}](#${plain.replace("[]", "").toLowerCase()}-fields)` : code(plain);
}

function typeEntry([name, { summary, fields }]: [string, ResultType]): string[] {
  const rows = entriesOf(fields).map((field) => [
    code(field.name + (field.optional ? "?" : "")),
    typeText(field.type),
    prose(field.summary),
  ]);
  return [`### ${name} fields`, prose(summary), ...table(["Field", "Type", "Meaning"], rows)];
}

async function entry(described: CellFunction): Promise<string[]> {
  const { name, summary, formula, parameters, options = {}, returns, example } = described;
  const output = await outputOf(example);
  return [
    `### ${name}`,
    `${code(signatureOf(described))} → ${typeText(returns)}`,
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
  blocks.push("## Results", RESULTS, ...Array.from(RESULT_TYPES, typeEntry).flat());
  return `${blocks.join("\n\n")}\n`;
}
