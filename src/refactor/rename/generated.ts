// What a rename does to the names that splices make from the target, and to the data that shows its name.

import { filledTemplate, type TemplateVariable } from "../../project/config/name-templates.js";
import type { ProjectFile } from "../../project/file.js";
import { namePattern } from "../../project/text-search.js";
import { headOfType } from "../../scope/binders.js";
import { type Definition, isKnown } from "../../semantics/definition.js";
import type { Generation } from "../../semantics/generators/generation.js";
import type { ReadSplice } from "../../semantics/generators/splices.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { wordsIn } from "../../semantics/names/words.js";
import { mayBeMadeFrom, splicesOf } from "../../semantics/search/hidden-uses.js";
import { referencesIn, useFilter } from "../../types/search/references.js";
import { instanceHead } from "../../semantics/summary.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Type } from "../../syntax/nodes/types.js";
import type { Span } from "../../syntax/span.js";
import { findFirst } from "../../traverse/find.js";
import { doubtful } from "./errors.js";
import { isVisibleIn } from "./hazards.js";
import type { Target } from "./target.js";

/** A generated definition whose name changes with the target's. */
export interface Follower {
  readonly definition: Definition;
  readonly to: string;
}

const VARIABLES: Partial<Record<Definition["sort"], TemplateVariable>> = {
  type: "type",
  constructor: "constructor",
  field: "field",
};

/** Classes whose generic instances write the names of fields and constructors, by the module that exports them. */
const GENERIC_FORMATS: readonly (readonly [module: string, names: readonly string[], format: string])[] = [
  ["Data.Aeson", ["ToJSON", "FromJSON"], "the keys and tags of its JSON"],
  ["Data.Csv", ["ToNamedRecord", "FromNamedRecord", "DefaultOrdered"], "the headings of its CSV"],
];

const typeOf = ({ sort, name, parent }: Definition): string | undefined =>
  sort === "type" ? name : sort === "method" ? undefined : parent;

/** Throws `Refusal` for a name that only its generator can change. */
export function requireWritten({ main }: Target): void {
  const { by, values } = main.declared?.generation ?? {};
  if (!values) return;
  const origin =
    values.field ??
    (Object.hasOwn(values, "constructor") ? values.constructor : (values.route ?? values.type));
  throw new Refusal(
    `\`${by}\` makes \`${main.name}\`${origin ? ` from \`${origin}\`: rename that` : ""}`,
    main.span,
  );
}

function isUsed(model: Model, definition: Definition): boolean {
  return model.files.all
    .filter(useFilter(model, [definition]))
    .some((file) => referencesIn(model, file, [definition]).length > 0);
}

/** The generated definitions that can follow, and a doubt for each that is used and cannot. */
export function followersOf(
  model: Model,
  target: Target,
  to: string,
): { followers: Follower[]; doubts: Refusal[] } {
  const [followers, doubts]: [Follower[], Refusal[]] = [[], []];
  const generated = target.isLocal
    ? []
    : model
        .summariesOf(target.file)
        .flatMap(({ definitions }) => definitions.filter(({ generation }) => generation));
  for (const { name, namespace, generation } of distinctBy(
    generated,
    (each) => `${each.namespace} ${each.name}`,
  )) {
    const { template, values, by, isShared } = generation as Generation;
    const renamed = target.definitions
      .filter((each) => typeOf(each) === values.type)
      .flatMap(({ sort }) => VARIABLES[sort] ?? [])
      .filter((variable) => values[variable] === target.name);
    const next = filledTemplate(template, {
      ...values,
      ...Object.fromEntries(renamed.map((variable) => [variable, to])),
    });
    const definition = model.definedIn(target.file, name).find((each) => each.namespace === namespace);
    if (next === name || !definition) continue;
    if (next !== undefined && !isShared) followers.push({ definition, to: next });
    else if (isUsed(model, definition))
      doubts.push(
        doubtful(
          `the splice of \`${by}\` would no longer make \`${name}\`, which is used`,
          definition.span as Span,
        ),
      );
  }
  // A method goes before its class, under whose old name lists still bring it.
  followers.sort(
    (a, b) => Number(a.definition.namespace === "type") - Number(b.definition.namespace === "type"),
  );
  return { followers, doubts };
}

/** A name that holds the target's and that nothing is known to define, in a module that can see what a splice makes. */
function strayName(model: Model, home: ProjectFile, word: string): string | undefined {
  for (const file of model.files.all.filter(
    (each) =>
      model.finder.mayReach(each, home) &&
      each.text.toLowerCase().includes(word.replace(/^_/, "").toLowerCase()),
  )) {
    const words = distinctBy(wordsIn(file.text), qualifiedName).filter(
      ({ name }) => name !== word && mayBeMadeFrom(name, word),
    );
    const isStray = (use: Use): boolean =>
      !use.isFaint &&
      (use.definitions.length > 0
        ? use.definitions.every((each) => !isKnown(each))
        : use.suppliers.length > 0) &&
      [...use.definitions, ...use.suppliers].some(({ module }) => module === home.moduleName);
    const configurations = words.length > 0 ? model.read(file).configurations : [];
    const stray = configurations
      .flatMap(({ parsed }) => model.namesIn(parsed.ast, file).usesOf(words.map(({ name }) => name)))
      .find(isStray);
    if (stray) return stray.name;
  }
  return undefined;
}

function inSplice(
  model: Model,
  file: ProjectFile,
  { splice, calls, unknown, lacksInput }: ReadSplice,
  definition: Definition,
): Refusal[] {
  const { name, sort } = definition;
  if (
    unknown.length > 0 ||
    lacksInput ||
    calls.some(({ generator }) => generator.defines?.some(({ isShared }) => isShared))
  ) {
    const made = unknown.length > 0 || lacksInput ? strayName(model, file, name) : undefined;
    if (made)
      return [
        doubtful(
          `this splice may define \`${made}\` after \`${name}\`; its uses would not follow`,
          splice.span,
        ),
      ];
    return sort === "type" && unknown.length > 0
      ? []
      : [new Refusal(`what this splice generates may depend on the name \`${name}\``, splice.span)];
  }
  const published = calls.flatMap(({ generator }) => generator.publishes ?? []).at(0);
  return published && sort !== "type"
    ? [new Refusal(`this splice puts the name \`${name}\` in ${published}, which will change`, splice.span)]
    : [];
}

/** An instance with no methods of its own, or with generic ones, shows the names in its type. */
function inGenericInstances(names: ModuleNames, definition: Definition, type: string): Refusal[] {
  const formatOf = (head: Type | undefined): string | undefined => {
    const name = head && headOfType(head);
    const found = name && names.useOf(name)?.definitions.at(0);
    return GENERIC_FORMATS.find(
      ([module, classes]) =>
        name && classes.includes(name.name) && (!found || !isKnown(found) || found.module.startsWith(module)),
    )?.[2];
  };
  const isGeneric = (decl: Decl): boolean =>
    decl.kind !== "ClsInstDecl" ||
    decl.decls.length === 0 ||
    findFirst(decl, "RdrName", ({ name }) => name.startsWith("generic")) !== undefined;
  return names.module.decls.flatMap((decl) => {
    const head = instanceHead(decl);
    const heads =
      decl.kind === "DataDecl" && decl.name.name === type
        ? decl.derivings.filter(({ strategy }) => strategy !== "newtype").flatMap(({ classes }) => classes)
        : head && findFirst(head, "RdrName", ({ name }) => name === type) && isGeneric(decl)
          ? [head]
          : [];
    const format = heads.map(formatOf).find(Boolean);
    return format
      ? new Refusal(
          `this instance puts the name \`${definition.name}\` in ${format}, which will change`,
          heads[0].span,
        )
      : [];
  });
}

/** The splices and generic instances that are given the target's type. */
export function hazardsInGeneratedCode(model: Model, target: Target): Refusal[] {
  return target.definitions.flatMap((definition) => {
    const type = typeOf(definition);
    if (!type) return [];
    const isGiven = new RegExp(String.raw`''(?:\S+\.)?${namePattern(type)}`, "u");
    const mayShow = ({ text }: ProjectFile): boolean =>
      definition.sort !== "type" &&
      GENERIC_FORMATS.some(([, classes]) => classes.some((name) => text.includes(name)));
    return model.files.given
      .filter(
        (file) =>
          file.mentions(type) &&
          (isGiven.test(file.text) || mayShow(file)) &&
          isVisibleIn(model, target, file, false),
      )
      .flatMap((file) =>
        model.read(file).configurations.flatMap(({ parsed }) => {
          const names = model.namesIn(parsed.ast, file);
          const splices = splicesOf(names, parsed.ast.decls).filter(({ quoted }) =>
            quoted.some(({ name }) => name === type),
          );
          return [
            ...splices.flatMap((each) => inSplice(model, file, each, definition)),
            ...(mayShow(file) ? inGenericInstances(names, definition, type).slice(0, 1) : []),
          ];
        }),
      );
  });
}
