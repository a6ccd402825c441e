// Records what a release leaves on a Redis server, for queueKeys.test.ts: one finished sweep, and one whose kernel was
// killed before any worker came. With an empty server of your own:
//   npx tsx test/hosts/pinQueue.ts dist/cli.js redis://127.0.0.1:6379 > test/hosts/fixtures/queue-VERSION.json
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";

const [cli, url] = process.argv.slice(2);
const redis = new Redis(url);
if ((await redis.dbsize()) > 0) throw new Error("The server is not empty.");

const sweepOver = (grid) => `X = [1, 2; 3, 4]; f(k) = k * sum(X); sweep(f(a), {a: ${grid}}, {OPTIONS}).value`;
const [finished, abandoned] = ["[1, 2]", "[3, 4, 5]"].map(sweepOver);
const evaluating = (code) => [cli, "eval", code.replace("OPTIONS", `queue: "${url}", workerTimeout: 60`)];

const worker = spawn(process.execPath, [cli, "worker", "--queue", url, "--threads", "1"]);
execFileSync(process.execPath, evaluating(finished));
worker.kill();
await once(worker, "exit");
const kernel = spawn(process.execPath, evaluating(abandoned));
while ((await redis.keys("*:wait")).length === 0) await sleep(50);
// Until the signs of the worker, which last seconds, have gone.
await sleep(6000);
kernel.kill("SIGKILL");

/** The commands that make a key again. */
const COMMANDS = {
  string: async (key) => [["set", key, await redis.get(key)]],
  list: async (key) => [["rpush", key, ...(await redis.lrange(key, 0, -1))]],
  set: async (key) => [["sadd", key, ...(await redis.smembers(key))]],
  hash: async (key) => [["hset", key, ...Object.entries(await redis.hgetall(key)).flat()]],
  zset: async (key) => [["zadd", key, ...(await redis.zrange(key, 0, -1, "WITHSCORES")).reverse()]],
  stream: async (key) => (await redis.xrange(key, "-", "+")).map(([id, fields]) => ["xadd", key, id, ...fields]),
};
const commands = [];
for (const key of (await redis.keys("*")).sort()) commands.push(...(await COMMANDS[await redis.type(key)](key)));
const lines = commands.map((command) => JSON.stringify(command)).join(",\n");
console.log(
  `{"finished": ${JSON.stringify(finished)},\n"abandoned": ${JSON.stringify(abandoned)},\n"commands": [\n${lines}\n]}`,
);
redis.disconnect();
