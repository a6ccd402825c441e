// A tutorial's cells run in order, beside a copy of examples/data. A text block or a picture right after one is its output;
// a picture that a cell has saved under the same name is that file.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { createSession } from "../../kernel/cells/session.ts";
import { inEmptyFolder, shownBy, textOf } from "./examples.ts";

export const inRepository = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const TUTORIALS = readdirSync(inRepository("docs/tutorials")).map((name) => `docs/tutorials/${name}`);

const CELL =
  /(```softassign\n(?<code>[^`]*)```\n\n)(?:(?<text>```text\n[^`]*```)|(?=!\[.*\]\((?<picture>.+\.svg)\))|)/g;

/** The page and its pictures as they should be, by their paths in the repository. */
export function tutorialFiles(path: string): Promise<Map<string, string>> {
  return inEmptyFolder(async (folder) => {
    cpSync(inRepository("examples/data"), folder, { recursive: true });
    const session = createSession({ folder });
    const page = readFileSync(inRepository(path), "utf8");
    const files = new Map<string, string>();
    const blocks: string[] = [];
    for (const { groups: { code, picture } = {} } of page.matchAll(CELL)) {
      const shown = await shownBy(session, code);
      blocks.push(`\`\`\`text\n${textOf(shown)}\n\`\`\``);
      if (!picture) continue;
      const saved = join(folder, posix.basename(picture));
      const svg = existsSync(saved) ? readFileSync(saved, "utf8") : `${shown.at(-1)?.["image/svg+xml"]}\n`;
      files.set(posix.join(path, "..", picture), svg);
    }
    const withOutput = (_: string, cell: string, _code: string, text?: string): string => {
      const block = blocks.shift();
      return text ? cell + block : cell;
    };
    return files.set(path, page.replace(CELL, withOutput));
  });
}
