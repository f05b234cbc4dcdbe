import { fileError, SourceError } from "../../syntax/errors.js";
import { type CabalItem, parseCabalItems } from "./cabal-syntax.js";
import { conditionHolds, type Flags } from "./conditions.js";
import {
  type PackageBranch,
  type Component,
  type PackageDescription,
  type Setting,
  splitValues,
} from "./description.js";

const COMPONENT_SECTIONS = new Set(["library", "foreign-library", "executable", "test-suite", "benchmark"]);

const BUILD_FIELDS = new Set([
  "exposed-modules",
  "executable",
  "hs-source-dirs",
  "extensions",
  "default-extensions",
]);
const PACKAGE_FIELDS = new Set(["name", ...BUILD_FIELDS]);

/** A .cabal file was read, and its text describes no package. */
export class CabalFault extends SourceError {}

interface Definitions {
  readonly flags: Flags;
  readonly commonStanzas: ReadonlyMap<string, readonly Setting[]>;
}

/** Before Cabal 1.2 the library's fields came first, and each `executable:` field began a program's. */
function impliedSections(fields: readonly CabalItem[]): CabalItem[] {
  const shared = fields.filter(({ name }) => name === "build-depends");
  const sections = [{ ...fields[0], name: "library", text: "", items: [...shared] }];
  for (const field of fields.filter((each) => !shared.includes(each))) {
    if (field.name === "executable") sections.push({ ...field, items: [...shared] });
    else sections[sections.length - 1].items.push(field);
  }
  const hasLibrary =
    sections.length === 1 || sections[0].items.some(({ name }) => name === "exposed-modules");
  return sections.slice(hasLibrary ? 0 : 1);
}

/** The settings of a script, which are the fields of one executable. */
export function readScriptFields(text: string): Setting[] {
  return readSettings(parseCabalItems(text), { flags: new Map(), commonStanzas: new Map() });
}

/** What the text of a .cabal file describes. Throws `SourceError` if it is not one. */
export function readCabal(text: string, path: string): PackageDescription {
  const faultAt = (offset: number, reason: string): CabalFault =>
    new CabalFault(reason, fileError(path, reason, text, offset).span);
  const conflict = text.search(/^<{7} /m);
  if (conflict >= 0) throw faultAt(conflict, "this file has an unresolved merge conflict");
  const topLevel = parseCabalItems(text);
  const hasSections = topLevel.some(({ name, items }) => items && COMPONENT_SECTIONS.has(name));
  if (!hasSections && !topLevel.some(({ name, items }) => !items && PACKAGE_FIELDS.has(name)))
    throw faultAt(0, "this file has no package's name and no component");
  const sections = topLevel.filter(({ items }) => items);
  if (!hasSections && topLevel.some(({ name }) => BUILD_FIELDS.has(name)))
    sections.push(...impliedSections(topLevel.filter(({ items }) => !items)));
  const commonStanzas = new Map<string, Setting[]>();
  const definitions = { flags: readFlags(sections), commonStanzas };
  const components: Component[] = [];
  // A stanza can import only those before it, so one pass is enough and no import is circular.
  for (const { name, text: title, items = [] } of sections) {
    const settings = readSettings(items, definitions);
    if (name === "common") commonStanzas.set(splitValues(name, title)[0], settings);
    if (COMPONENT_SECTIONS.has(name)) {
      const isLibrary = name === "library";
      components.push({
        isLibrary,
        name: splitValues(name, title)[0],
        defaultLanguage: "Haskell98",
        settings,
      });
    }
  }
  return { name: topLevel.find(({ name, items }) => name === "name" && !items)?.text.trim(), components };
}

function readFlags(sections: readonly CabalItem[]): Flags {
  const flags = new Map<string, boolean>();
  for (const { name, text, items = [] } of sections) {
    if (name !== "flag") continue;
    const isOff = items.some((field) => field.name === "default" && /false/i.test(field.text));
    flags.set(text.toLowerCase(), !isOff);
  }
  return flags;
}

function readSettings(block: readonly CabalItem[], definitions: Definitions): Setting[] {
  let conditional = { decided: false };
  return block.flatMap(({ name, text, items }): Setting[] => {
    if (!items) return readField(name, text, definitions);
    if (name === "if") conditional = { decided: false };
    const taken = !conditional.decided && (name === "else" || conditionHolds(text, definitions.flags));
    conditional.decided ||= taken;
    const branch: PackageBranch = { conditional, taken };
    return readSettings(items, definitions).map((setting) => ({
      ...setting,
      branches: [branch, ...setting.branches],
    }));
  });
}

function readField(name: string, text: string, { commonStanzas }: Definitions): Setting[] {
  const values = splitValues(name, text);
  if (name !== "import") return [{ name, values, text, branches: [] }];
  return [...new Set(values.flatMap((stanza) => commonStanzas.get(stanza) ?? []))];
}
