// Writes the licences of the packages whose code is really in dist/, as the bundler reports them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const INTRODUCTION =
  "Softassign Notebook includes code from the packages below. Each remains under its own licence, given after its name.";
const RULE = `\n\n${"=".repeat(80)}\n`;
/** Its standard library is compiled into the WebAssembly routines, which the bundler sees as text. */
const ASSEMBLYSCRIPT = fileURLToPath(new URL(".", import.meta.resolve("assemblyscript/package.json")));
const MIT_TERMS = /Permission is.*/s.exec(readFileSync(new URL("../LICENSE", import.meta.url), "utf8"))[0].trim();

function bundledPackages(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)),
  );
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return new Set(used.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
}

function textsIn(folder, namePattern) {
  const files = readdirSync(folder).filter((file) => namePattern.test(file));
  return files.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
}

/** Some packages have their licence at the end of their README, and some only name it. */
function licenceTexts(folder, { license, author }) {
  const own = textsIn(folder, /^(licen[cs]e|copying|notice|third-?party-?notices)/i);
  if (own.length > 0) return own;
  const inReadme = textsIn(folder, /^readme/i).flatMap((text) => /^Copyright .*/ms.exec(text) ?? []);
  if (inReadme.length > 0) return inReadme;
  return [
    `Copyright (c) ${author?.name ?? author ?? "its authors"}`,
    license === "MIT" ? MIT_TERMS : `See ${license}.`,
  ];
}

/** The Mozilla Public License asks that whoever gets the program is told where to find its terms and the source. */
function sourceOffer({ license, repository }) {
  if (license !== "MPL-2.0") return [];
  const source = (repository.url ?? repository).replace(/^git@([^:]+):/, "https://$1/");
  return [`It is included unchanged, under the terms at https://mozilla.org/MPL/2.0/. Its source is at ${source}`];
}

function noticeFor(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const { name, version, license } = manifest;
  const heading = `${name} ${version}${license ? ` (${license})` : ""}`;
  return [heading, ...licenceTexts(folder, manifest), ...sourceOffer(manifest)].join("\n\n");
}

/** `metafiles` are esbuild's, with paths relative to the working folder. */
export function writeNotices(metafiles) {
  const notices = new Set([...bundledPackages(metafiles), ASSEMBLYSCRIPT].map(noticeFor));
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${[INTRODUCTION, ...[...notices].sort()].join(RULE)}\n`);
}
