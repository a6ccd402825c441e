// npm run reference writes the pages that come from the registry of cell functions.
import { writeFileSync } from "node:fs";
import { declarations } from "./declarations.ts";
import { referencePage } from "./page.ts";

writeFileSync(new URL("../../docs/reference.md", import.meta.url), await referencePage());
writeFileSync(new URL("../../docs/cells.d.ts", import.meta.url), declarations());
