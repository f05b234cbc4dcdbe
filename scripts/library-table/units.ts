import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compareText } from "./order.js";
import { stanzaFields } from "./stanza.js";

/** `unit:Module`, with the unit as interface files name it. */
export type ModuleKey = string;

/** One library, as GHC's package database describes it. */
export interface Unit {
  readonly id: string;
  readonly package: string;
  readonly version: string;
  /** Only its own package can import it. */
  readonly isInternal: boolean;
  readonly comesWithGhc: boolean;
  readonly dependencies: readonly string[];
  /** The module that each exposed name stands for, which for a re-export lies in another unit. */
  readonly exposed: ReadonlyMap<string, ModuleKey>;
  readonly interfaceFiles: readonly string[];
}

const DATABASE = "var/lib/ghc/package.conf.d";

/** Interface files name the units wired into GHC without their version. */
const interfaceId = (id: string): string =>
  id.replace(/^(base|ghc|ghc-prim|ghc-bignum|template-haskell)-[\d.]+$/, "$1");

const words = (text = ""): string[] => text.split(/[\s,]+/).filter((word) => word !== "");

function exposedModules(id: string, list = ""): Map<string, ModuleKey> {
  const items = [...list.matchAll(/([^\s,]+)(?: from ([^\s:]+):([^\s,]+))?/g)];
  return new Map(
    items.map(([, name, unit = id, original = name]) => [name, `${interfaceId(unit)}:${original}`]),
  );
}

function interfaceFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".hi"))
    .map((path) => join(folder, path));
}

/** The libraries of one unpacked Debian package. */
export function unitsUnder(root: string, comesWithGhc: boolean): Unit[] {
  if (!existsSync(join(root, DATABASE))) return [];
  return readdirSync(join(root, DATABASE))
    .filter((file) => file.endsWith(".conf"))
    .map((file) => {
      const fields = stanzaFields(readFileSync(join(root, DATABASE, file), "utf8"));
      const id = interfaceId(fields.get("id") ?? "");
      const folders = words(fields.get("import-dirs")).map((folder) => join(root, folder));
      return {
        id,
        package: fields.get("package-name") ?? fields.get("name") ?? "",
        version: fields.get("version") ?? "",
        isInternal: fields.has("lib-name"),
        comesWithGhc,
        dependencies: words(fields.get("depends")).map(interfaceId),
        exposed: exposedModules(id, fields.get("exposed-modules")),
        interfaceFiles: folders.filter(existsSync).flatMap(interfaceFilesIn),
      };
    });
}

/** GHC's own libraries and then the others, each by how many libraries depend on them directly. */
export function mostUsedFirst(units: readonly Unit[]): Unit[] {
  const users = new Map<string, number>();
  for (const id of units.flatMap((unit) => unit.dependencies)) users.set(id, (users.get(id) ?? 0) + 1);
  return units.toSorted(
    (a, b) =>
      Number(b.comesWithGhc) - Number(a.comesWithGhc) ||
      (users.get(b.id) ?? 0) - (users.get(a.id) ?? 0) ||
      compareText(a.id, b.id),
  );
}
