import { execFileSync } from "node:child_process";
import { stanzaFields } from "./stanza.js";

export interface DebianPackage {
  readonly name: string;
  readonly version: string;
  readonly architecture: string;
  /** The Debian packages of the Haskell libraries that it depends on directly. */
  readonly dependencies: readonly string[];
}

/** It holds GHC's own libraries. */
export const COMPILER = "ghc";

/** Huge generated bindings, and programs that Debian also builds as libraries. */
const LEFT_OUT =
  /^libghc-(gi-.*|gtk3?|amazonka.*|openglraw|gluraw|agda|clash-(ghc|lib)|gitit|lambdahack|lambdabot-.*|propellor|yi-.*)-dev$/;

const isLibrary = (name: string): boolean => name === COMPILER || /^libghc-.*-dev$/.test(name);
const namesIn = (list = ""): string[] => list.split(/[,|]/).map((item) => item.trim().split(" ")[0]);

function availableLibraries(): DebianPackage[] {
  const stanzas = execFileSync("apt-cache", ["dumpavail"], { encoding: "utf8", maxBuffer: 2 ** 29 })
    .split("\n\n")
    .filter((stanza) => isLibrary(/^Package: (.*)/.exec(stanza)?.[1] ?? ""))
    .map(stanzaFields);
  // A library depends on a virtual package that names one build of another.
  const providers = new Map(
    stanzas.flatMap((fields) =>
      namesIn(fields.get("Provides"))
        .filter((virtual) => virtual.startsWith("libghc-"))
        .map((virtual) => [virtual, fields.get("Package") ?? ""] as const),
    ),
  );
  return stanzas.map((fields) => ({
    name: fields.get("Package") ?? "",
    version: fields.get("Version") ?? "",
    architecture: fields.get("Architecture") ?? "",
    dependencies: namesIn(fields.get("Depends")).flatMap((virtual) => providers.get(virtual) ?? []),
  }));
}

/** Every Haskell library of Debian, less those left out and those that depend on them. */
export function choosePackages(): DebianPackage[] {
  let chosen = availableLibraries().filter(({ name }) => !LEFT_OUT.test(name));
  for (;;) {
    const names = new Set(chosen.map(({ name }) => name));
    const complete = chosen.filter(({ dependencies }) => dependencies.every((name) => names.has(name)));
    if (complete.length === chosen.length) return chosen;
    chosen = complete;
  }
}
