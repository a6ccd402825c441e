// Installs the outside programs that the tests compare against or drive. A test whose program is missing skips by name.
import { spawnSync } from "node:child_process";
import { attempt, succeeds } from "./setup.mjs";

const PACKAGES = [
  "chromium",
  "fonts-dejavu-core",
  "git",
  "jupyter-client",
  "libopenblas0-pthread",
  "python3-h5py",
  "python3-hdf5storage",
  "python3-igraph",
  "python3-nbclient",
  "python3-nbformat",
  "python3-networkx",
  "python3-numpy",
  "python3-opencv",
  "python3-openpyxl",
  "python3-pot",
  "python3-scipy",
  "redis-server",
  ...(process.arch === "x64" ? ["wine", "wine64"] : []),
];

const isInstalled = (name) =>
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is dpkg's own notation
  spawnSync("dpkg-query", ["-W", "-f=${db:Status-Status}", name], { encoding: "utf8" }).stdout === "installed";

/** Installs what is missing where that needs no password, and otherwise says how. */
function installDebianPackages() {
  if (!succeeds("apt-get", "--version")) return;
  const missing = PACKAGES.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const asRoot = process.getuid() === 0 ? [] : succeeds("sudo", "-n", "true") ? ["sudo", "-n"] : undefined;
  const apt = (...args) => attempt(...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args);
  if (asRoot)
    console.log(
      `The tests need system packages. Installing with ${[...asRoot, "apt-get"].join(" ")}: ${missing.join(" ")}`,
    );
  if (asRoot && apt("update") && apt("install", "-y", "--no-install-recommends", ...missing)) return;
  console.warn(`Some tests will skip. To run them too: sudo apt-get install ${missing.join(" ")}`);
}

installDebianPackages();
