import { expect, test } from "vitest";
import { launch } from "./support/launchers.ts";

const SCREEN = { DISPLAY: ":0" };
const WORKING = {
  download: async () => "downloaded",
  runOnDesktop: async (executable) => `${executable} desktop`,
  runInCodeServer: async () => "code-server",
};
const failing = (step) => ({ ...WORKING, [step]: () => Promise.reject(new Error(`${step} failed`)) });

test("the suite runs in the desktop VS Code that was downloaded, unless code-server is asked for", async () => {
  expect(await launch(WORKING, SCREEN)).toBe("downloaded desktop");
  expect(await launch(WORKING, { ...SCREEN, SOFTASSIGN_EDITOR: "code-server" })).toBe("code-server");
});

test("a failed download leads to code-server, unless the desktop is asked for", async () => {
  expect(await launch(failing("download"), SCREEN)).toBe("code-server");
  await expect(launch(failing("download"), { SOFTASSIGN_EDITOR: "desktop" })).rejects.toThrow("download failed");
});

test("a crash of desktop VS Code is a failure", async () => {
  await expect(launch(failing("runOnDesktop"), SCREEN)).rejects.toThrow("runOnDesktop failed");
});
