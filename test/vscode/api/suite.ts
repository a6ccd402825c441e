// The one suite that both launchers start inside the editor. It leaves its report in the workspace.
import * as vscode from "vscode";
import { CASES } from "./cases.ts";
import { closeAll, write } from "./notebooks.ts";

export async function run() {
  await vscode.extensions.getExtension("softassign.softassign").activate();
  const report = [];
  for (const [name, check] of Object.entries(CASES)) {
    try {
      await check().finally(closeAll);
      report.push({ name });
    } catch (error) {
      report.push({ name, failure: error.stack });
    }
  }
  write("report.json", JSON.stringify(report));
}
