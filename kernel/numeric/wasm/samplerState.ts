// A Gibbs chain's state, as matching/auto/learnt/chains.ts lays it out, and the making and breaking of a pair.
import { add, float, int, put, set } from "./links";
import { Generator } from "./random";
import { linkEarning, NONE, pairEarning, Relation, Score, ScoredLinks } from "./sampler";

/** A chain's arrays by node of one graph. */
@unmanaged
export class Places {
  partners: usize;
  /** The tolls of the links to neighbours that have partners. */
  tolls: usize;
  /** Scratch, all 0 between steps: votes, and one more than the link from the node that is being moved. */
  votes: usize;
  links: usize;
  /** Scratch: the nodes that have votes. */
  voted: usize;
}

@unmanaged
export class Chain extends Generator {
  a: Places;
  b: Places;
  /** By source: what its links earn, and what its pair earns by itself. */
  support: usize;
  own: usize;
  /** By source: by how much its place led all others, less what its neighbours' moves since may have changed. */
  leads: usize;
  /** The targets with no source, and where each stands among them. */
  vacant: usize;
  vacancy: usize;
  /** Scratch: the weight of each target that has votes. */
  weights: usize;
  /** By source: its `KEPT` likeliest targets with their summed chances. */
  targets: usize;
  chances: usize;
  /** The sources in the order of their steps, and where each stands in it. */
  turns: usize;
  turnOf: usize;
  /** Scratch: the places that a few neighbours favour. */
  shortlist: usize;
  vacantCount: i32;
  /** Scratch: how many targets are listed, how many of them for a reason, and the largest of their weights. */
  listed: i32;
  informed: i32;
  best: f32;
}

/** How one pass goes. See `Pass` in chains.ts, and the model's fields of the same names. */
@unmanaged
export class Rules {
  beta: f32;
  bonus: f32;
  counting: f32;
  balanced: f32;
  noise: f32;
  redundancy: f32;
  ceiling: f32;
}

export function mark(graph: ScoredLinks, places: Places, node: i32, on: bool): void {
  for (let link = int(graph.starts, node), end = int(graph.starts, node + 1); link < end; link++)
    put(places.links, int(graph.neighbours, link), on ? link + 1 : 0);
}

/** Changes the tolls and the support around the pair (u, x) by `sign`, and returns what its own links earn. */
function spread(relation: Relation, chain: Chain, u: i32, x: i32, sign: f32, upset: bool): f32 {
  const a = relation.a;
  const b = relation.b;
  const aroundU = relation.crosses ? chain.b : chain.a;
  const aroundX = relation.crosses ? chain.a : chain.b;
  for (let link = int(b.starts, x), end = int(b.starts, x + 1); link < end; link++) {
    add(aroundX.tolls, int(b.neighbours, link), sign * float(b.tolls, link));
    put(aroundX.links, int(b.neighbours, link), link + 1);
  }
  // One of very many neighbours changes little.
  const jolt: f32 = relation.asked ? <f32>relation.asked / <f32>(int(a.starts, u + 1) - int(a.starts, u)) : 1;
  let support: f32 = 0;
  for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end; link++) {
    const neighbour = int(a.neighbours, link);
    const partner = int(aroundU.partners, neighbour);
    const source = relation.crosses ? partner : neighbour;
    add(aroundU.tolls, neighbour, sign * float(a.tolls, link));
    if (upset && source !== NONE) add(chain.leads, source, -jolt - float(a.gains, link));
    const onto = partner === NONE ? -1 : int(aroundX.links, partner) - 1;
    if (onto < 0) continue;
    const earning = inline.always(linkEarning(relation, link, onto, false));
    add(chain.support, source, sign * earning);
    support += earning;
  }
  mark(b, aroundX, x, false);
  return support;
}

/** Makes the pair (u, x) with a `sign` of 1, or takes it away with −1. `upset` says whether neighbours should look again. */
export function setPair(score: Score, chain: Chain, u: i32, x: i32, sign: f32, upset: bool): void {
  put(chain.a.partners, u, NONE);
  put(chain.b.partners, x, NONE);
  let support: f32 = 0;
  for (let next = score.relations; next; next = changetype<Relation>(next).next)
    support += spread(changetype<Relation>(next), chain, u, x, sign, upset);
  if (sign > 0) {
    put(chain.a.partners, u, x);
    put(chain.b.partners, x, u);
    set(chain.support, u, support);
    set(chain.own, u, pairEarning(score, u, x));
    const last = int(chain.vacant, --chain.vacantCount);
    put(chain.vacant, int(chain.vacancy, x), last);
    put(chain.vacancy, last, int(chain.vacancy, x));
  } else {
    put(chain.vacancy, x, chain.vacantCount);
    put(chain.vacant, chain.vacantCount++, x);
  }
}
