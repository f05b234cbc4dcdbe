import { type CabalItem, parseCabalItems } from "./cabal-syntax.js";
import { conditionHolds, type Flags } from "./conditions.js";
import { type Branch, type Component, type Setting, splitValues } from "./description.js";

const COMPONENT_SECTIONS = new Set(["library", "foreign-library", "executable", "test-suite", "benchmark"]);

interface Definitions {
  readonly flags: Flags;
  readonly commonStanzas: ReadonlyMap<string, readonly Setting[]>;
}

/** The components that the text of a .cabal file describes. */
export function cabalComponents(text: string): Component[] {
  const sections = parseCabalItems(text).filter(({ items }) => items);
  const commonStanzas = new Map<string, Setting[]>();
  const definitions = { flags: readFlags(sections), commonStanzas };
  const components: Component[] = [];
  // A stanza can import only those before it, so one pass is enough and no import is circular.
  for (const { name, text: title, items = [] } of sections) {
    const settings = readSettings(items, definitions);
    if (name === "common") commonStanzas.set(splitValues(name, title)[0], settings);
    if (COMPONENT_SECTIONS.has(name)) {
      components.push({ isLibrary: name === "library", defaultLanguage: "Haskell98", settings });
    }
  }
  return components;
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
    if (!items) return readField(name, splitValues(name, text), definitions);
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

function readField(name: string, values: readonly string[], { commonStanzas }: Definitions): Setting[] {
  if (name !== "import") return [{ name, values, branches: [] }];
  return [...new Set(values.flatMap((stanza) => commonStanzas.get(stanza) ?? []))];
}
