import { expect, test } from "vitest";
import { match } from "../../../kernel/matching/match.ts";
import { worms } from "../../bench/tasks.ts";
import { needData } from "../../support/data.ts";

// A worm's left and right are nearly alike, so without seeds no pair is sure. With these seeds the first search mixes the sides.
test.for([
  [10, 38],
  [16, 72],
])(
  "a mirror image is reported though the first search was a patchwork (worms %i, seed %i)",
  ([pair, seed], context) => {
    needData(context);
    const { a, b } = worms()[pair];
    const { notes, confidence } = match(a, b, { seed });
    expect(notes).toEqual([expect.stringMatching(/second, quite different matching/)]);
    expect(Math.max(...confidence)).toBeLessThan(0.9);
  },
);
