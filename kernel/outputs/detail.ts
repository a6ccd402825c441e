// The values behind the views, for zooming, paging and saving.

import { randomUUID } from "node:crypto";
import type { DetailId } from "../protocol/detailId.ts";
import type { Standing } from "../protocol/review.ts";
import type { DetailAnswers, DetailRequest } from "../protocol/views.ts";
import type { Content } from "./content.ts";

type Kind = DetailRequest["kind"];

/** Solving again takes long, so it is no request that a view can make of `answerDetail`. */
export const REVISED = Symbol("revised");

export type Answerer = { readonly [REVISED]?: (standing: Standing) => Content } & {
  readonly [K in Kind]?: (request: Extract<DetailRequest, { kind: K }>) => DetailAnswers[K] | null;
};

const RECENT_COUNT = 8;
const RECENT_BYTES = 160 * 2 ** 20;
/** A variable that is shown again and again keeps this many of its outputs alive. */
const OUTPUTS_PER_VALUE = 8;

const answerers = new Map<DetailId, WeakRef<Answerer>>();
const forgetter = new FinalizationRegistry<DetailId>((id) => answerers.delete(id));
const keptByValue = new WeakMap<object, Answerer[]>();
/** Most results are shown and never named, so the latest few are kept alive here. */
const recent: { readonly answerer: Answerer; readonly bytes: number }[] = [];

/** Answers for as long as `value` lives, or is among the latest. The id is random, so a later kernel never knows it. */
export function offerDetail(value: object, bytes: number, answerer: Answerer): DetailId {
  const id = randomUUID();
  answerers.set(id, new WeakRef(answerer));
  forgetter.register(answerer, id);
  keptByValue.set(value, [answerer, ...(keptByValue.get(value) ?? [])].slice(0, OUTPUTS_PER_VALUE));
  recent.push({ answerer, bytes });
  const held = (): number => recent.reduce((sum, entry) => sum + entry.bytes, 0);
  while (recent.length > RECENT_COUNT || (recent.length > 1 && held() > RECENT_BYTES)) recent.shift();
  return id;
}

export const answererOf = (id: DetailId): Answerer | undefined => answerers.get(id)?.deref();

/** `null` for a value that is gone, and for anything that is no request. */
export function answerDetail(request: unknown): unknown {
  const { id, kind } = (request ?? {}) as DetailRequest;
  const answerer = answererOf(id);
  if (!answerer || !Object.hasOwn(answerer, kind)) return null;
  return answerer[kind]?.(request as never);
}
