// Writes inferred types in a module's own names, with the imports that this needs.

import type { ProjectFile } from "../project/file.js";
import type { Import } from "../scope/imports.js";
import { isAmong } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import type { ModuleScope } from "../semantics/modules/module-scope.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Extensions } from "../syntax/extensions/index.js";
import type { RdrName } from "../syntax/nodes/common.js";
import type { TypeSig } from "../syntax/nodes/declarations.js";
import type { Node } from "../syntax/nodes/index.js";
import type { HsModule } from "../syntax/nodes/module.js";
import type { Type } from "../syntax/nodes/types.js";
import type { Span } from "../syntax/span.js";
import { wellKnown } from "../types/environment/well-known.js";
import { typesIn } from "../types/index.js";
import type { ModuleTypes } from "../types/infer/module.js";
import { isEquality } from "../types/solve/givens.js";
import { isBuiltIn, listType } from "../types/terms/built-in.js";
import {
  declarationOf,
  familyOf,
  splitForall,
  unfoldSynonym,
  withoutSynonyms,
} from "../types/terms/declarations.js";
import type { SynonymDeclaration, Term, TypeName } from "../types/terms/model.js";
import { implicitParameterOf, quoteType, variableNamer } from "../types/terms/show.js";
import { settled } from "../types/terms/substitute.js";
import {
  argumentsOf,
  freeVariablesOf,
  plainName,
  resolved,
  someSubterm,
  subterms,
  termKey,
} from "../types/terms/term.js";
import { writeType } from "../types/terms/write.js";
import { withMeaning } from "./compare-uses.js";
import { withExtensions } from "./extensions.js";
import { withImports } from "./imports.js";
import { type Obstacle, Speller, type Spelling, type Wanted, wantedAs } from "./speller.js";

/** A type means what it does where it was written. Undefined if no import says where it comes from. */
export function wantedType(
  { definition, written }: TypeName,
  scopeOf: (file: ProjectFile) => ModuleScope | undefined,
): Wanted | undefined {
  const scope = written && scopeOf(written.file);
  const meant = scope && wantedAs(scope, written.name, definition?.namespace ?? "type");
  if (!definition) return undefined;
  return {
    definitions: [definition],
    sources: meant && isAmong(definition, meant.definitions) ? meant.sources : undefined,
  };
}

export interface WrittenType {
  readonly type: Type;
  /** Those that the module must gain for it. */
  readonly imports: readonly Import[];
  /** The extensions that the module lacks for it, and that its syntax does not show. */
  readonly extensions: readonly string[];
}

export interface TypeWriting {
  /** What made the new nodes. */
  readonly span: Span;
  /** Where a free type variable has to be in scope. Without it, they are bound by being mentioned. */
  readonly scopedAt?: Node;
  /** Names that no variable of the type may take. */
  readonly avoids?: Iterable<string>;
  /** The caller brings the free variables into scope, so they keep their names. */
  readonly bindsFree?: boolean;
}

/** Haskell 2010 constrains only variables, and what they are applied to. */
export function isFlexibleConstraint(constraint: Term): boolean {
  const isClass = !isEquality(constraint) && implicitParameterOf(constraint) === undefined;
  return isClass && argumentsOf(constraint).some(({ form }) => form !== "variable");
}

function extensionsFor(type: Term, extensions: Extensions): string[] {
  const { context, body } = splitForall(type);

  const needed = [
    context.some(isFlexibleConstraint) && "FlexibleContexts",
    context.some(isEquality) && !extensions.has("GADTs") && "TypeFamilies",
    someSubterm(body, ({ form }) => form === "forall") && "RankNTypes",
  ];
  return needed.flatMap((name) => (name && !extensions.has(name) ? name : []));
}

export class TypeWriter {
  private readonly speller: Speller;
  private readonly types: ModuleTypes;

  constructor(
    private readonly model: Model,
    private readonly names: ModuleNames,
    speller?: Speller,
  ) {
    this.speller = speller ?? new Speller(model, names);
    this.types = typesIn(model, names);
  }

  private spell(entity: TypeName, imports: "keep" | "add"): Spelling | Obstacle {
    const { scope } = this.names;
    const isOwn = entity.written?.file === scope.file && entity.written.name.qualifier !== scope.name;
    if (isOwn && !entity.definition) return { qualifier: entity.written?.name.qualifier };
    const wanted = wantedType(entity, (file) =>
      file === scope.file ? scope : this.model.scopesOf(file).at(0),
    );
    return wanted
      ? this.speller.spell(wanted, { imports })
      : { refused: `no import says where ${entity.name} comes from` };
  }

  private isInScope(entity: TypeName): boolean {
    return isBuiltIn(entity) || !("refused" in this.spell(entity, "keep"));
  }

  /** With families reduced, `String` for `[Char]`, and no synonym that the module lacks and can do without. */
  private fitted(term: Term): Term {
    const [string, { reducer }] = [wellKnown("String"), this.types.solver];
    const isAllInScope = (whole: Term): boolean =>
      !someSubterm(whole, (part) => part.form === "constant" && !this.isInScope(part.entity));
    const step = (written: Term): Term => {
      const part = familyOf(resolved(written)) ? reducer.head(written) : resolved(written);
      if (termKey(part) === termKey(listType(wellKnown("Char"))) && this.isInScope(string.entity))
        return string;
      const unfolded =
        part.form === "constant" && !this.isInScope(part.entity) ? unfoldSynonym(part) : undefined;
      if (!unfolded || part.form !== "constant") return part;
      const isExported =
        !part.entity.definition?.file ||
        this.model.exportsDefinition(part.entity.definition.file, part.entity.definition);
      const meaning = withoutSynonyms((declarationOf(part.entity) as SynonymDeclaration).meaning);
      return !isExported || (isAllInScope(meaning) && meaning.form !== "forall") ? step(unfolded) : part;
    };
    return settled(term, step);
  }

  write(term: Term, { span, scopedAt, avoids, bindsFree }: TypeWriting): WrittenType | Obstacle {
    const whole = this.fitted(term);
    const unknown = subterms(whole).find((part) => part.form === "unknown");
    if (unknown) return { refused: `a part of its type is not known: ${unknown.reason}` };
    const free = freeVariablesOf(whole);
    const isScoped = (name: string): boolean =>
      scopedAt !== undefined && this.types.typingAround(scopedAt)?.isScoped(name, scopedAt) === true;
    const hidden = scopedAt && free.find((name) => !isScoped(name));
    if (hidden)
      return { refused: `the type variable ${plainName(hidden)} of ${quoteType(whole)} is not in scope` };
    const variableName = variableNamer([
      ...(avoids ?? []),
      ...(scopedAt ? this.names.localsAt(scopedAt, "type").keys() : []),
    ]);
    const imports: Import[] = [];
    let obstacle: Obstacle | undefined;
    const nameOf = (entity: TypeName): RdrName => {
      const spelling = this.spell(entity, "add");
      if ("refused" in spelling) obstacle ??= spelling;
      else if (spelling.newImport) imports.push(spelling.newImport);
      const qualifier = "qualifier" in spelling ? spelling.qualifier : undefined;
      return withMeaning(
        { kind: "RdrName", span, name: entity.name, ...(qualifier && { qualifier }) },
        entity.definition ? [entity.definition] : [],
      );
    };
    const type = writeType(whole, {
      span,
      nameOf,
      variableName: (name) =>
        isScoped(name) || (bindsFree && free.includes(name)) ? plainName(name) : variableName(name),
    });
    return obstacle ?? { type, imports, extensions: extensionsFor(whole, this.names.scope.extensions) };
  }
}

/** A signature as people write it, where nothing needs its `forall`. */
export function withoutForall(type: Type): Type {
  return type.kind === "HsForAllTy" && !type.visible ? type.body : type;
}

/** A module with the imports and the pragmas that some written types need. */
export function withNeedsOfTypes(module: HsModule, types: readonly WrittenType[]): HsModule {
  return withExtensions(
    withImports(
      module,
      types.flatMap(({ imports }) => imports),
    ),
    types.flatMap(({ extensions }) => extensions),
  );
}

export function signatureFor(name: string, type: Type, span: Span): TypeSig {
  return { kind: "TypeSig", span, names: [{ kind: "RdrName", span, name }], type };
}
