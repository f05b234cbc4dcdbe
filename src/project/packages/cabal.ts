import { type CabalItem, parseCabalItems } from "./cabal-syntax.js";
import { conditionHolds, type Flags } from "./conditions.js";
import {
  type Branch,
  type Component,
  type PackageDescription,
  type Setting,
  splitValues,
} from "./description.js";

const COMPONENT_SECTIONS = new Set(["library", "foreign-library", "executable", "test-suite", "benchmark"]);

interface Definitions {
  readonly flags: Flags;
  readonly commonStanzas: ReadonlyMap<string, readonly Setting[]>;
}

/** What the text of a .cabal file describes. */
export function readCabal(text: string): PackageDescription {
  const topLevel = parseCabalItems(text);
  const sections = topLevel.filter(({ items }) => items);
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
    const branch: Branch = { conditional, taken };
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
