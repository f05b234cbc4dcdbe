import { Speller, type Spelling, type SpellingOptions, type Wanted } from "../../../change/speller.js";
import type { Import } from "../../../scope/imports.js";
import { remembered } from "../../../syntax/collections.js";
import { valuesFrom } from "../library/values.js";
import type { DerivingModule } from "../module.js";
import { refuse } from "../refusal.js";
import { wantValue } from "./wanted.js";

/** The names in generated code are everyday words, such as `get` and `step`. */
const OPTIONS: SpellingOptions = { isCommonWord: true };

/** How the instances of one module write their names. Those of one library module are qualified together or not at all. */
export class Namer {
  private readonly speller: Speller;
  private readonly spellings = new Map<string, Spelling>();

  constructor(module: DerivingModule) {
    this.speller = new Speller(module.model, module.names);
  }

  spell(wanted: Wanted): Spelling {
    const [{ id, name, namespace, file }] = wanted.definitions;
    return remembered(this.spellings, id, () => {
      const companions =
        namespace === "value" && !file ? valuesFrom(wanted.sources?.[0].module ?? "").map(wantValue) : [];
      const importsQualified = !companions.every((each) => this.speller.isFree(each, OPTIONS));
      const spelling = this.speller.spell(wanted, { ...OPTIONS, importsQualified });
      return "refused" in spelling
        ? refuse(`it has to name ${name}, which cannot be brought into scope: ${spelling.refused}`)
        : spelling;
    });
  }

  /** What to import so that an instance can define a method, for which any qualifier will do. */
  importFor(wanted: Wanted): Import | undefined {
    return this.speller.isVisible(wanted) ? undefined : this.spell(wanted).newImport;
  }
}

const namers = new WeakMap<DerivingModule, Namer>();

export function namerOf(module: DerivingModule): Namer {
  return remembered(namers, module, () => new Namer(module));
}
