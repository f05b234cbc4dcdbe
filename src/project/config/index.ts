// exactprint.yaml. It is data: nothing in it can make a program run.

import { readName, type WrittenName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, locationIn } from "../locations.js";
import { templateFault } from "./name-templates.js";
import { ConfigValue } from "./reader.js";
import { type ProjectRule, readAliases, readRules } from "./rules.js";

export const CONFIG_FILE = "exactprint.yaml";

/** A Template Haskell function of the project, or of a library that the shipped table lacks. */
export interface OwnGenerator {
  readonly name: WrittenName;
  /** Name templates. One that makes a name with a capital stands for a type. */
  readonly defines: readonly string[];
  readonly uses: readonly string[];
}

export interface ProjectConfig {
  /** What `unused` keeps, as after `--root`. */
  readonly roots: readonly { readonly name: string; readonly span: Span }[];
  /** The locations of the source of dependencies. */
  readonly libraries: readonly string[];
  readonly generators: readonly OwnGenerator[];
  readonly rules: readonly ProjectRule[];
}

export const NO_CONFIG: ProjectConfig = { roots: [], libraries: [], generators: [], rules: [] };

export const CONFIG_KEYS = ["version", "roots", "libraries", "generators", "aliases", "rules"] as const;

function readGenerator(value: ConfigValue): OwnGenerator {
  const { name, defines, uses } = value.fields("name", "defines", "uses");
  const templatesIn = (templates: ConfigValue): string[] =>
    templates.items().map((item) => {
      const fault = templateFault(item.text());
      if (fault) throw item.fault(fault);
      return item.text();
    });
  if (!/^\S+$/.test(name.text())) throw name.fault("`name` must be that of a function, such as Make.lenses");
  return { name: readName(name.text()), defines: templatesIn(defines), uses: templatesIn(uses) };
}

/** Throws `SourceError` unless a file's `version` is one that this release reads. */
export function requireKnownVersion(version: ConfigValue): void {
  const text = version.optionalText() ?? "1";
  if (text !== "1")
    throw version.fault(
      /^\d+$/.test(text) && Number(text) > 1
        ? `version ${text} of this file needs a later release of exactprint`
        : "`version` must be 1",
    );
}

/** Throws `SourceError` for an unknown key or a wrong value. */
export function readConfig(tree: FileTree, location: string): ProjectConfig {
  const file = ConfigValue.of(tree, tree.pathOf(location), tree.read(location));
  const { version, roots, libraries, generators, aliases, rules } = file.fields(...CONFIG_KEYS);
  requireKnownVersion(version);
  return {
    roots: roots.items().map((item) => ({ name: item.text(), span: item.span })),
    libraries: libraries.items().map((item) => {
      const place = locationIn(folderOf(location), item.text());
      if (!tree.isFile(place) && tree.namesIn(place).length === 0)
        throw item.fault(`there is no ${item.text()}`);
      return place;
    }),
    generators: generators.items().map(readGenerator),
    rules: readRules(rules, folderOf(location), readAliases(aliases)),
  };
}
