// The default matcher on generated power-law pairs with 5% of the edges rewired. Each size runs in a process of its own,
// as a cell would: it makes the graphs, matches them, and then shows, searches and saves the result.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { save } from "../../kernel/formats/save.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { match } from "../../kernel/matching/match.ts";
import { answerDetail, present } from "../../kernel/outputs/present.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { record, secondsOf } from "./measure.ts";

function figuresFor(nodes) {
  const original = barabasiAlbert(nodes, 5);
  const copy = shuffle(perturb(original, { rewire: 0.05 }));
  let [last, deaf] = [performance.now(), 0];
  const interrupted = () => {
    const now = performance.now();
    deaf = Math.max(deaf, (now - last) / 1000);
    last = now;
    return false;
  };
  const result = withMonitor({ interrupted }, () => match(original, copy));
  interrupted();
  const views = [];
  const folder = mkdtempSync(join(tmpdir(), "softassign-bench-"));
  const query = { search: String(nodes), offset: 0, limit: 100 };
  const after = [
    () => views.push(present(result)[VIEW_MIME_TYPE]),
    () => answerDetail({ id: views[0].pairs.id, kind: "page", query }).rows[0].length,
    () => save(join(folder, "pairs.csv"), result),
  ].map(secondsOf);
  rmSync(folder, { recursive: true });
  const peakMB = process.resourceUsage().maxRSS / 1024;
  return { seconds: result.seconds, accuracy: result.metrics.accuracy, deaf, after, peakMB };
}

function measure(nodes) {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), nodes];
  const { seconds, accuracy, deaf, after, peakMB } = JSON.parse(
    execFileSync(process.execPath, args, { encoding: "utf8" }),
  );
  const detail = `${seconds.toFixed(1)} s; shown, searched and saved in ${after.map((time) => time.toFixed(1)).join(", ")} s`;
  record(`${nodes} nodes`, 100 * accuracy, "%", { atLeast: 99, detail });
  record("  peak memory", peakMB, "MB", { atMost: 4000 });
  record("  longest wait for an interrupt", deaf, "s", { atMost: 1 });
  return seconds;
}

if (process.argv[2]) console.log(JSON.stringify(figuresFor(Number(process.argv[2]))));
else {
  const seconds = [10_000, 100_000, 1_000_000].map(measure);
  for (const k of [1, 2])
    record(`time for ${10 ** (k + 4)} nodes over a tenth as many`, seconds[k] / seconds[k - 1], "×", { atMost: 15 });
}
