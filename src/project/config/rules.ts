// The rules of exactprint.yaml and of a migration, as data. docs/rules.md describes them.

import { SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import type { ConfigValue, PlacedText } from "./reader.js";

/** Which modules may import some others, and how. */
export interface ImportRestriction {
  /** Names, in which `*` stands for anything. */
  readonly modules: readonly string[];
  /** The modules that may import them. With neither this nor an alias, none may. */
  readonly within?: readonly string[];
  readonly alias?: string;
}

export interface RuleExample {
  readonly code: PlacedText;
  /** The rule must find nothing in it. */
  readonly isClean: boolean;
  readonly fixed?: string;
}

export type RuleBody =
  | { readonly kind: "match" | "rewrite"; readonly texts: readonly PlacedText[] }
  | { readonly kind: "import"; readonly restriction: ImportRestriction }
  | { readonly kind: "codemod"; readonly path: PlacedText };

export interface ProjectRule {
  readonly id: string;
  readonly span: Span;
  readonly body: RuleBody;
  readonly message?: string;
  readonly severity: "error" | "warning";
  /** Globs, from `folder`. With none, it is for every file. */
  readonly paths: readonly string[];
  readonly except: readonly string[];
  readonly folder: string;
  /** For each module, the alias of an import that a rewrite has to add. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly examples: readonly RuleExample[];
}

const KINDS = ["match", "rewrite", "import", "codemod"] as const;
export const RULE_KEYS = ["id", ...KINDS, "message", "severity", "paths", "except", "examples"] as const;
export const RULE_ID = String.raw`\w[\w./-]*`;

export function moduleNameIn(value: ConfigValue, mayHaveStars = false): string {
  const text = value.text();
  if (!isModuleName(mayHaveStars ? text.replaceAll("*", "X") : text))
    throw value.fault(`${JSON.stringify(text)} is not a module's name`);
  return text;
}

export function readAliases(value: ConfigValue): Record<string, string> {
  return Object.fromEntries(value.entries().map(([module, alias]) => [module, moduleNameIn(alias)]));
}

function readRestriction(value: ConfigValue): ImportRestriction {
  const { module, within, as } = value.fields("module", "within", "as");
  const namesIn = (list: ConfigValue): string[] => list.items().map((item) => moduleNameIn(item, true));
  if (!module.isPresent) throw value.fault("`module` is missing");
  return {
    modules: namesIn(module),
    within: within.isPresent ? namesIn(within) : undefined,
    alias: as.isPresent ? moduleNameIn(as) : undefined,
  };
}

function readExample(value: ConfigValue): RuleExample {
  const { code, fixed, clean } = value.fields("code", "fixed", "clean");
  const isClean = clean.oneOf(["true", "false"]) === "true";
  if (isClean && fixed.isPresent) throw fixed.fault("a clean example has no fix");
  return { code: code.placedText(), isClean, fixed: fixed.optionalText() };
}

function readRule(value: ConfigValue, folder: string, aliases: ProjectRule["aliases"]): ProjectRule {
  const fields = value.fields(...RULE_KEYS);
  const [kind, other] = KINDS.filter((each) => fields[each].isPresent) as (RuleBody["kind"] | undefined)[];
  const id = fields.id.text();
  if (!new RegExp(`^${RULE_ID}$`).test(id))
    throw fields.id.fault("an `id` is one word, such as no-from-just");
  if (!kind || other)
    throw (other ? fields[other] : value).fault(`a rule has exactly one of ${KINDS.join(", ")}`);
  if (fields[kind].items().length === 0) throw fields[kind].fault(`\`${kind}\` is empty`);
  const body: RuleBody =
    kind === "import"
      ? { kind, restriction: readRestriction(fields.import) }
      : kind === "codemod"
        ? { kind, path: fields.codemod.placedText() }
        : { kind, texts: fields[kind].items().map((item) => item.placedText()) };
  return {
    id,
    span: fields.id.span,
    body,
    folder,
    aliases,
    message: fields.message.optionalText()?.trim(),
    severity: fields.severity.oneOf(["error", "warning"]) ?? "warning",
    paths: fields.paths.texts(),
    except: fields.except.texts(),
    examples: fields.examples.items().map(readExample),
  };
}

/** Throws `SourceError` for a faulty rule, or for two with one id. */
export function readRules(list: ConfigValue, folder: string, aliases: ProjectRule["aliases"]): ProjectRule[] {
  const rules = list.items().map((item) => readRule(item, folder, aliases));
  const repeat = rules.find(({ id }, at) => rules.findIndex((each) => each.id === id) < at);
  if (repeat) throw new SourceError(`there is a rule ${repeat.id} already`, repeat.span);
  return rules;
}
