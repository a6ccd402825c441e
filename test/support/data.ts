import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The public data sets, which are not part of the repository. */
export const DATA_FOLDER =
  process.env.SOFTASSIGN_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const dataPath = (...parts) => join(DATA_FOLDER, ...parts);

/** Call it first in a test that reads the data sets. In CI, only SOFTASSIGN_DATA=none lets it skip. */
export function needData(context) {
  if (existsSync(DATA_FOLDER)) return;
  const cause = `the data folder is absent: set SOFTASSIGN_DATA (looked in ${DATA_FOLDER})`;
  if (process.env.CI && DATA_FOLDER !== "none") throw new Error(`In CI, ${cause}, or set it to "none" to skip.`);
  context.skip(cause);
}
