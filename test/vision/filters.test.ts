import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { blurInto, differenceExtrema, imageStack } from "../../kernel/vision/filters.ts";

function randomStack(workspace, layers, rows, cols) {
  const random = new Random(rows * cols);
  const stack = imageStack(workspace, layers, rows, cols);
  for (const { data } of stack) data.set(data.map(() => random.uniform()));
  return stack;
}

function mirrored(index, length) {
  if (length === 1) return 0;
  return index < 0 ? mirrored(-index, length) : index < length ? index : mirrored(2 * length - 2 - index, length);
}

test.each([
  [1, 1, 1],
  [3, 2, 3],
  [13, 17, 1.2],
  [33, 16, 2.5],
  [150, 203, 0.9],
])("blurs %i×%i by σ = %f as a plain convolution does", (rows, cols, sigma) => {
  withWorkspace((workspace) => {
    const [image, out] = randomStack(workspace, 2, rows, cols);
    blurInto(out, image, sigma);
    const radius = Math.ceil(4 * sigma);
    const errors = out.data.map((found, k) => {
      let [sum, weights] = [0, 0];
      for (let dy = -radius; dy <= radius; dy++) {
        for (let dx = -radius; dx <= radius; dx++) {
          const weight = Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma));
          sum +=
            weight * image.data[mirrored(Math.floor(k / cols) + dy, rows) * cols + mirrored((k % cols) + dx, cols)];
          weights += weight;
        }
      }
      return Math.abs(found - sum / weights);
    });
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  });
});

test.each([
  [40, 3],
  [9, 14],
  [21, 19],
  [130, 201],
])("finds the extrema of %i×%i that a plain loop finds", (rows, cols) => {
  withWorkspace((workspace) => {
    const stack = randomStack(workspace, 4, rows, cols);
    const D = (layer, k) => Math.fround(stack[layer + 1].data[k] - stack[layer].data[k]);
    const steps = [-1, 0, 1];
    const expected = [...stack[0].data.keys()].filter((k) => {
      if (k < cols || k >= (rows - 1) * cols || k % cols === 0 || k % cols === cols - 1) return false;
      const cube = steps.flatMap((s) => steps.flatMap((y) => steps.map((x) => D(1 + s, k + y * cols + x))));
      return Math.abs(D(1, k)) > 0.7 && [Math.max(...cube), Math.min(...cube)].includes(D(1, k));
    });
    expect(expected.length).toBeGreaterThan(0);
    expect(differenceExtrema(stack, 1, 0.7)).toEqual(expected);
  });
});

test("of two equal neighbours, one is the extremum", () => {
  withWorkspace((workspace) => {
    const stack = imageStack(workspace, 4, 5, 6);
    for (const [layer, { data }] of stack.entries()) data.fill(0).fill(layer < 2 ? 0 : 1, 14, 16);
    expect(differenceExtrema(stack, 1, 0.5)).toEqual([15]);
  });
});
