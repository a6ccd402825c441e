// Every number of the default matcher that was chosen and not derived, by stage, with the reason for it.
// They were chosen on the pairs of docs/benchmarks.md that are not marked as held out.

export const PIECE = {
  /** The smaller graph is sought as a piece if it has at most this share of the nodes. Larger parts have telling signatures. */
  largestShare: 0.5,
  /** The candidates looked at before giving up: a second or two. */
  work: 1.5e8,
};

export const SIGNATURES = {
  /** The share of edges that the trial copy moves, beyond what the edge counts show to be missing. */
  trialNoise: 0.08,
  /** The squared distance at which closeness turns from Gaussian to heavy-tailed. */
  tail: 10,
  /** The directions that are kept. The weaker ones cost time and tell nothing. */
  dimensions: 32,
  /** Below this there are too few nodes to learn from, and the search needs no help. */
  fewestNodes: 24,
};

export const RELAX = {
  /** The entries of a dense plan at effort 1: a tenth of a second's work. Larger graphs start from their hubs. */
  planEntries: 1300 ** 2,
  /** The logarithm on the support and the prior fade at each iteration, which leaves the objective. */
  compressionFading: 0.95,
  priorFading: 0.85,
  /** A row whose largest entry passes `decided` leaves the plan, along with the others that have. */
  decided: 0.9,
  /** The mean of the rows' largest entries gains less than this where nothing happens, and β then hurries on. */
  stalled: 0.003,
  /** At this β, in units of the temperature, one lost edge all but rules a pair out. */
  frozen: 3,
};

/** How the plan moves, by the kind of graph. */
export const STEPS = {
  sparse: {
    /** Full steps oscillate between two plans. */
    alpha: 0.7,
    /** β starts at this multiple of the one where a uniform plan turns unstable, or a tightly knit graph freezes wrongly. */
    ofCritical: 0.6,
    /** The strength of the logarithm on the support. */
    compression: 200,
    /** The next iteration carries on from where a softassign stops, so a rough one will do. */
    limits: { sinkhornTolerance: 0.03, onAverage: true, maxSweeps: 10, hasMomentum: false },
    /** The power of an approach's growth of β, and the factor of its prior. */
    pace: 1,
    prior: 1,
    /** The share of the rows that must be decided before they leave the plan. */
    shrinkAt: 0.2,
  },
  /** Hundreds of weights average the noise away, so a few bold steps do. Near places differ little, so each must be well balanced. */
  complete: {
    alpha: 1,
    ofCritical: 20,
    compression: 0,
    limits: { sinkhornTolerance: 0.01, onAverage: true, maxSweeps: 100, hasMomentum: true },
    pace: 1.5,
    prior: 0.1,
    shrinkAt: 0.6,
  },
};

export const COMPLETE = {
  /** A weighted graph that lacks no more than this share of the edges is complete, with some weights of 0. */
  missing: 0.01,
  /** From this many nodes on, steps that cost n³ are cut short. Below, they cost little and the usual ones do as well. */
  large: 150,
  /** Weights are replaced by this many factors, if those hold all but the share `residue` of their squares. */
  rank: 32,
  residue: 0.02,
  /** A step of the sampler first asks enough neighbours for this many times what singles a node out, within these bounds. */
  telling: 4,
  asked: [24, 128],
};

export const WEIGHT_VOTE = {
  /** With fewer nodes, trials reach every way to turn them. */
  fewestNodes: 12,
  /** The edges tried, each from this share of a node's heaviest. The very heaviest often lead to outliers. */
  edges: 16,
  heaviest: 0.6,
  /** The edges of the other graph that each is laid on, counting both ways round. */
  images: 60,
  /** The share of the nodes that keep the partner that fits them best. The others are searched. */
  kept: 0.4,
};

export const GROW = {
  /** The share of the given pairs that vote at first, and the factor by which their number grows. Faster spreads mistakes. */
  firstVoters: 0.35,
  voterGrowth: 1.2,
  /** While less than this share of many voters change their minds, there are next to no mistakes to spread. */
  steady: 0.001,
  steadyGrowth: 1.6,
  /** It ends after `patience` rounds that raise the score by less than the share `progress`. */
  progress: 0.002,
  patience: 3,
};

export const ANNEAL = {
  /** In edges: one lost edge makes a matching e⁴ times less likely, and swaps can still pass through it. */
  temperature: 0.25,
  /** In units of that. Heat helps dense graphs and melts sparse ones, so one chain always starts mild. */
  mild: 1.2,
  cold: 0.4,
};

export const ROUNDS = {
  /** The first suits most graphs. The rounds take turns, since what fails on a region once would fail again. */
  approaches: [
    { beta: 0.8, growth: 1.25, priorWeight: 10, noise: 0.2, heat: 2 },
    { beta: 1.5, growth: 1.15, priorWeight: 6, noise: 3, heat: 3 },
    { beta: 0.3, growth: 1.12, priorWeight: 2, noise: 0.2, heat: 5 },
  ],
  /** The power of the growth of β in the first search. A near copy needs no more care, and other pairs get rounds and trials. */
  firstPace: 1.7,
  /** They take turns too in the share of nodes that they free, and in how many hops from a lost edge they look. */
  freedShares: [0.5, 0.25, 0.7, 0.35],
  reaches: [1, 4, 0, 8, 2],
  /** A few lost edges call for a small region. */
  freedPerLostEdge: 40,
  /** An edge of the second graph that nothing lands on is often just noise, so it raises less doubt than a lost one. */
  unusedEdge: 0.2,
  /** A round pays if it wins back this share of what is lost. */
  worthwhile: 0.0015,
  /** Below this, which at effort 1 is beyond two million edges, there is no round. */
  leastPatience: 0.1,
  most: 30,
};

export const TRIALS = {
  /** A search that loses less than this share of the edges has found a copy, which is no luck. */
  nearCopy: 0.005,
  /** The share of each graph's edges that a trial does not see. Less leaves it the same chance overlaps as the first search. */
  hidden: 0.1,
  /** What a pair of the first search costs a trial that avoids them, as a share of what it earned. */
  repulsion: 0.4,
  /** A trial anneals for this share of the usual time, since sampling goes on from there. */
  annealing: 0.2,
  /** No more trials are made once one has lost this share of the very edges that the first search lost. */
  reproduced: 0.85,
  /** For small graphs and for large ones. With the first search that makes even numbers, for two threads. */
  most: 5,
  fewest: 3,
  /** The most layers that get a search of their own. */
  layers: 6,
};

export const MODEL = {
  /** No edge is sure to survive: a higher rate would freeze the chains. */
  highestRate: 0.99,
  /** A rare kind of edge is drawn towards the overall rate, as if this many ordinary links were of its kind. */
  priorLinks: 100,
  /** The share of the pairs, and two more, that never agree, however well the pairs so far do. */
  outliers: 0.01,
  /** Wrong pairs would blur how weights agree. The first fits take at least this share of the nodes, the best; later ones, this of the pairs. */
  earlyCore: 0.4,
  lateCore: 0.9,
};

export const SAMPLING = {
  /** Complete graphs are heated until a node's weights tell it this many times what singles it out, or nothing could move. */
  heat: 1,
  /** No model is quite right, so chains that start apart count their chances under this share of the score. */
  trust: 0.8,
  /** A chain this many standard errors behind the best has failed somewhere. */
  failed: 3,
  /** With less than this share of the best one's evidence, it has found nothing. */
  hopeless: 0.2,
  /** A matching whose pairs earn this many times what singles one out needs no second search to confirm it. */
  overwhelming: 15,
  /** With less than this share of the best one's pairs, it is no worse version of that, but another matching. */
  littleShared: 0.25,
  /** The search's matching may be half of each mirror image, unless the best chain has kept more than this share of it. */
  patchwork: 0.6,
  /** A chain that lacks this share of the best one's evidence counts 1/e as much. */
  shortfall: 0.25,
  /** A lead counts one nat for each 1/`steadiness` of its own standard deviation, where that is more than a nat. */
  steadiness: 3,
  /** Where the weights of a node err together, its leads are divided by at least this many times the root of the excess variance. */
  redundancy: 7.5,
  /** In nats for each pair, where the graphs are known to have the same nodes. More would leave no way past a swap. */
  complete: 4,
  /** Two chains from one start are heated to about this β before each `cycle` counted passes, or they would share its mistakes. */
  parting: 0.3,
  cycle: 8,
  /** No chance is higher where two quite different matchings were found, since there may well be a third. */
  contested: 0.85,
  /** The most fits. It ends sooner once the score has stopped rising. */
  mostFits: 10,
};

/** What the confidences of unrelated graphs stay below. */
export const CHANCE = {
  mean: 0.1,
  /** The same where the best matching is less likely than none. Above it, many twins are the likelier cause of that. */
  flukeMean: 0.5,
  /** Small or sparse ones can reach this mean, but so can a real pair with little in common. */
  doubtfulMean: 0.3,
  /** Where the model rests on chance alone, this is the most that can be said for the graphs being related at all. */
  unfounded: 0.5,
} as const;
