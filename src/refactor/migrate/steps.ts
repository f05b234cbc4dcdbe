// The file of a migration: a list of steps, as data. docs/rules.md describes them.

import { requireKnownVersion } from "../../project/config/index.js";
import { ConfigValue } from "../../project/config/reader.js";
import { moduleNameIn, type ProjectRule, readAliases, readRules } from "../../project/config/rules.js";
import type { FileTree } from "../../project/file-tree.js";
import { SourceError } from "../../syntax/errors.js";

/** Names that some modules no longer pass on, and that others have. */
export interface MovedNames {
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** With none, all that a module of `to` exports. */
  readonly names: readonly string[];
}

/** Names that a module has come to export, and that used to come from another. */
export interface GainedNames {
  readonly module: string;
  readonly from: string;
  readonly names: readonly string[];
}

export interface NewBounds {
  readonly package: string;
  /** The bounds have to allow it. */
  readonly version: string;
  /** The upper bound, where the old one is too low. */
  readonly below: string;
  /** No older version will do any longer. */
  readonly isLeast: boolean;
}

export type MigrationStep =
  | { readonly kind: "rules"; readonly rules: readonly ProjectRule[] }
  | ({ readonly kind: "moved" } & MovedNames)
  | ({ readonly kind: "gained" } & GainedNames)
  | ({ readonly kind: "bounds" } & NewBounds)
  | { readonly kind: "deprecated" };

export const STEP_KEYS = ["rules", "moved", "gained", "bounds", "deprecated"] as const;

function versionIn(value: ConfigValue): string {
  if (!/^\d+(?:\.\d+)*$/.test(value.text()))
    throw value.fault(`${JSON.stringify(value.text())} is not a version`);
  return value.text();
}

function readStep(value: ConfigValue, folder: string, aliases: ProjectRule["aliases"]): MigrationStep {
  const fields = value.fields(...STEP_KEYS);
  const [kind, ...others] = STEP_KEYS.filter((key) => fields[key].isPresent);
  if (others.length > 0 || !fields[kind])
    throw value.fault(`a step has exactly one of ${STEP_KEYS.join(", ")}`);
  const step = fields[kind];
  const listed = (list: ConfigValue): ConfigValue[] => (list.isPresent ? list.items() : [list]);
  if (kind === "moved") {
    const { from, to, names } = step.fields("from", "to", "names");
    return {
      kind,
      from: listed(from).map((each) => moduleNameIn(each, true)),
      to: listed(to).map((each) => moduleNameIn(each)),
      names: names.texts(),
    };
  }
  if (kind === "gained") {
    const { module, from, names } = step.fields("module", "from", "names");
    return {
      kind,
      module: moduleNameIn(module),
      from: moduleNameIn(from),
      names: listed(names).map((each) => each.text()),
    };
  }
  if (kind === "bounds") {
    const { package: name, allow, require, below } = step.fields("package", "allow", "require", "below");
    if (allow.isPresent === require.isPresent) throw step.fault("bounds have one of allow and require");
    return {
      kind,
      package: name.text(),
      version: versionIn(require.isPresent ? require : allow),
      below: versionIn(below),
      isLeast: require.isPresent,
    };
  }
  if (kind === "rules") return rulesStep(step, folder, aliases);
  step.oneOf(["true"]);
  return { kind };
}

function rulesStep(list: ConfigValue, folder: string, aliases: ProjectRule["aliases"]): MigrationStep {
  const rules = readRules(list, folder, aliases);
  const codemod = rules.find(({ body }) => body.kind === "codemod");
  if (codemod) throw new SourceError("a migration is data, and runs no codemod", codemod.span);
  return { kind: "rules", rules };
}

/** `folder` is where the paths of its rules start. Throws `SourceError`, with the place, for a faulty file. */
export function readMigration(tree: FileTree, path: string, text: string, folder: string): MigrationStep[] {
  const file = ConfigValue.of(tree, path, text);
  const { version, aliases, rules, steps } = file.fields("version", "aliases", "rules", "steps");
  requireKnownVersion(version);
  const all = steps.items().map((step) => readStep(step, folder, readAliases(aliases)));
  if (rules.isPresent) all.push(rulesStep(rules, folder, readAliases(aliases)));
  if (all.length === 0) throw file.fault("a migration has `steps` or `rules`");
  return all;
}
