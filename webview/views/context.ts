import type { DetailId } from "../../kernel/protocol/detailId.ts";
import type { DetailAnswers, DetailRequest, ViewHost } from "../../kernel/protocol/views.ts";

export interface Context {
  readonly host: ViewHost;
  /** The reader's choices, such as a log scale. They outlast a new view in the same place, as when a slider moves. */
  readonly choices: Map<string, unknown>;
  /** Tells apart the views of a group in `choices`. */
  readonly path: string;
}

export const inside = (context: Context, part: string | number): Context => ({
  ...context,
  path: `${context.path}/${part}`,
});

export interface Choice<Value> {
  value: Value;
}

/** One of the reader's choices, as it was left by an earlier view in this place. */
export function remembered<Value>({ choices, path }: Context, name: string, byDefault: Value): Choice<Value> {
  const key = `${path} ${name}`;
  if (!choices.has(key)) choices.set(key, { value: byDefault });
  return choices.get(key) as Choice<Value>;
}

export const NEEDS_KERNEL = "Run the cell again for more: the kernel no longer has this value.";

type Question<Kind> = Omit<Extract<DetailRequest, { kind: Kind }>, "id"> & { readonly kind: Kind };

/** `undefined` where no kernel has the value. */
export async function ask<Kind extends keyof DetailAnswers>(
  { detail }: ViewHost,
  id: DetailId | undefined,
  question: Question<Kind>,
): Promise<DetailAnswers[Kind] | undefined> {
  if (id === undefined) return undefined;
  const answer = await detail?.({ ...question, id } as unknown as DetailRequest).catch(() => undefined);
  return (answer ?? undefined) as DetailAnswers[Kind] | undefined;
}

/** Runs one task at a time. Of those that arrive meanwhile, only the newest is kept. Each promise waits for all. */
export function newestOnly(): (task: () => Promise<void>) => Promise<void> {
  let waiting: (() => Promise<void>) | undefined;
  let running: Promise<void> | undefined;
  const runAll = async (): Promise<void> => {
    try {
      while (waiting) {
        const next = waiting;
        waiting = undefined;
        await next();
      }
    } finally {
      running = undefined;
    }
  };
  return (task) => {
    waiting = task;
    running ??= runAll();
    return running;
  };
}
