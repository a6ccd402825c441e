// What it costs to show a large result: the bytes in the notebook, and the time beside the solve that made it.

import { loadGraph } from "../../kernel/formats/load.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { match } from "../../kernel/matching/match.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { present } from "../../kernel/outputs/present.ts";
import { matchingOf, savedBytes } from "../outputs/support.ts";
import { dataPath } from "../support/data.ts";
import { record, secondsOf } from "./measure.ts";

function show(label, value, solveSeconds) {
  let bundle = {};
  const seconds = secondsOf(() => {
    bundle = present(value);
  });
  const detail = solveSeconds && `${(seconds / solveSeconds).toFixed(2)}× the solve`;
  record(`${label}: drawing`, seconds, "s", { detail });
  record(`${label}: in the notebook`, savedBytes(bundle) / 1e6, "MB", { atMost: 1 });
}

const facebook = ["facebook.edges", "facebook+25.edges"].map((name) => shuffle(loadGraph(dataPath("facebook", name))));
const matching = match(...facebook);
show("Facebook +25 matching", matching, matching.seconds);

const large = barabasiAlbert(100_000, 5);
show("100,000-node matching", matchingOf(large, perturb(large, { add: 0.05 })));
show("4000×4000 matrix of noise", Matrix.build(4000, 4000, Math.random));
