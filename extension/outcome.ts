import {
  type CellEvent,
  type CellRequest,
  type MimeBundle,
  type Session,
  VIEW_MIME_TYPE,
} from "../kernel/protocol/session.ts";
import type { Outcome, StoredView } from "../kernel/protocol/views.ts";

export const viewIn = (bundle?: MimeBundle): StoredView | undefined =>
  bundle?.[VIEW_MIME_TYPE] as StoredView | undefined;

/** Runs a cell that is in no notebook, for the last view that it shows. */
export async function outcomeOf(
  session: Session,
  request: CellRequest,
  onProgress: (event: Extract<CellEvent, { kind: "progress" }>) => void,
): Promise<Outcome> {
  const warnings: string[] = [];
  let view: StoredView | undefined;
  const { status, error } = await session.execute(request, (event) => {
    if (event.kind === "display") view = viewIn(event.output);
    if (event.kind === "warning") warnings.push(event.message);
    if (event.kind === "progress") onProgress(event);
  });
  if (status === "error") return { status, message: error?.message ?? "The kernel gave no reason.", warnings };
  return status === "ok" ? { status, view, warnings } : { status, warnings };
}
