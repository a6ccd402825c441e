import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { needProgram } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";
import { eventually, startSoftassign } from "./support.ts";

/** A Redis server of the test's own, on loopback. */
export async function startRedis(context, password) {
  needProgram(context, "redis-server");
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  const folder = scratchFolder({ "g.txt": "a b\n" });
  const flags = ["--bind", "127.0.0.1", "--port", port, "--save", "", ...(password ? ["--requirepass", password] : [])];
  const server = spawn("redis-server", flags.map(String), { cwd: folder });
  onTestFinished(() => server.kill("SIGKILL"));
  let log = "";
  server.stdout.on("data", (text) => (log += text));
  await eventually(() => log).toContain("Ready to accept");
  const redis = new Redis({ host: "127.0.0.1", port, password }).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  const keys = (kind) => redis.keys(`softassign-v1:${kind}:*`);
  const recorded = async () =>
    (await Promise.all((await keys("outcomes")).map((key) => redis.lrange(key, 0, -1))))
      .flat()
      .map((text) => JSON.parse(text).index);
  return { server, redis, folder, keys, recorded, url: `redis://127.0.0.1:${port}` };
}

export async function startWorker({ folder, url }) {
  const worker = startSoftassign(folder, ["worker", "--queue", url, "--threads", "1"]);
  await eventually(() => worker.output.stderr).toContain("Waiting for points");
  return worker;
}
