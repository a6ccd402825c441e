import { cpSync, mkdtempSync, readdirSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A copy of the source to build in, so that other tests keep their dist/. The caller removes it. */
export function copyOfSource() {
  const copy = mkdtempSync(join(tmpdir(), "softassign source é "));
  const isSource = (name) => !/^(node_modules|dist|\.git|\.cache|test)$|\.(vsix|tgz)$/.test(name);
  for (const name of readdirSync(ROOT).filter(isSource))
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  return copy;
}
