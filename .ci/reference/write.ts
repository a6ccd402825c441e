// npm run reference writes the pages that come from the registry of cell functions, and the outputs in the tutorials.
import { writeFileSync } from "node:fs";
import { declarations } from "./declarations.ts";
import { referencePage } from "./page.ts";
import { inRepository, TUTORIALS, tutorialFiles } from "./tutorials.ts";

writeFileSync(inRepository("docs/reference.md"), await referencePage());
writeFileSync(inRepository("docs/cells.d.ts"), declarations());
for (const tutorial of TUTORIALS)
  for (const [path, text] of await tutorialFiles(tutorial)) writeFileSync(inRepository(path), text);
