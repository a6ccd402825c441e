import { counted, grouped } from "../../common/wording.ts";
import type { InputFile } from "../input/inputFile.ts";
import { isWhole } from "../input/numbers.ts";

/** For formats in which a count is optional. */
export function checkDeclaredCount(
  file: InputFile,
  declared: string | undefined,
  found: number,
  what: string,
  line: number,
): void {
  if (declared === undefined || !isWhole(declared) || Number(declared) === found) return;
  file.fail(`it declares ${counted(Number(declared), what)} here, but has ${grouped(found)}.`, line);
}
