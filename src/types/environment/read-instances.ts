// The instances and family equations that a declaration writes or derives.

import type { ModuleGraph } from "../../semantics/modules/module-scope.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { DerivDecl, InstanceHead } from "../../syntax/nodes/type-declarations.js";
import type { Type } from "../../syntax/nodes/types.js";
import { classDeclarationOf, declarationOf, splitForall, withoutSynonyms } from "../terms/declarations.js";
import { matchTerm } from "../terms/match.js";
import type { ConstructorType, Declarations, Instance, Term, TypeName } from "../terms/model.js";
import { bindAll, renamingApart, substitute } from "../terms/substitute.js";
import {
  apply,
  argumentsOf,
  bareVariable,
  constant,
  dropArguments,
  freeVariablesOf,
  NO_TERMS,
  plainName,
  uniqueName,
  variable,
} from "../terms/term.js";
import { type DerivedClass, headOfDerived, neededBy, sourceOfCoercion } from "./deriving.js";
import { parametersLeftOff } from "./kinds.js";
import { dataDeclarationsIn, type ModuleOutline } from "./outline.js";
import { constructorNames, type DataLike, moreVariables, readEquation } from "./read-declarations.js";
import type { TypeReader } from "./read.js";
import { tableName } from "./table.js";

/** A request to derive, and where it stands. */
export interface DerivingSite {
  /** The class in its clause, or the standalone declaration. */
  readonly node: Type | DerivDecl;
  /** The declaration that has the clause. */
  readonly data?: DataLike;
  readonly derived: DerivedClass;
  /** The context that a standalone declaration gives, unless that is to be inferred. */
  readonly context?: readonly Term[];
}

// These two are apart from their callers, so that the functions they make hold no tree.
function constructorsIn(home: Declarations | undefined, names: readonly string[]): () => ConstructorType[] {
  return () => names.flatMap((name) => home?.constructorNamed(name) ?? []);
}

function needsOf(derived: DerivedClass): () => Term[] {
  return () => neededBy(derived);
}

function inClauses(outline: ModuleOutline, home: Declarations, data: DataLike): DerivingSite[] {
  if (data.derivings.length === 0) return [];
  const { reader, scope } = outline;
  const common = {
    type: outline.headOf(data),
    isNewtype: data.keyword === "newtype",
    constructors: constructorsIn(home, constructorNames(data)),
    extensions: scope.extensions,
  };
  return data.derivings.flatMap(({ classes, strategy, via }) =>
    classes.map((node) => {
      const partialClass = splitForall(reader.read(node)).body;
      return {
        node,
        data,
        derived: {
          ...common,
          partialClass,
          leftOff: parametersLeftOff(partialClass),
          stated: strategy,
          via: via && reader.read(via),
        },
      };
    }),
  );
}

/** The type under the `forall` and the context of an instance, with its variables under their own names. */
export function readInstanceType(
  reader: TypeReader,
  type: Type,
): { readonly context: Term[]; readonly head: Term } {
  if (type.kind === "HsParTy") return readInstanceType(reader, type.type);
  if (type.kind === "HsForAllTy") return readInstanceType(reader, type.body);
  if (type.kind !== "HsQualTy") return { context: [], head: reader.read(type) };
  const { context, head } = readInstanceType(reader, type.body);
  return { context: [...reader.context(type.context), ...context], head };
}

function standalone(outline: ModuleOutline, home: Declarations, node: DerivDecl): DerivingSite {
  const { reader, scope } = outline;
  const { context, head } = readInstanceType(reader, node.type);
  const partialClass = dropArguments(head, 1);
  const leftOff = parametersLeftOff(partialClass);
  const written = argumentsOf(head).at(-1) ?? head;
  const type = withoutSynonyms(
    apply(
      written,
      moreVariables(freeVariablesOf(head), leftOff).map((name) => variable(name)),
    ),
  );
  const entity = type.form === "constant" ? type.entity : undefined;
  const declaration = entity && declarationOf(entity);
  const data = declaration?.sort === "data" ? declaration : undefined;
  const instance = data?.isFamily
    ? outline.decls
        .flatMap(dataDeclarationsIn)
        .find((each) => matchTerm(withoutSynonyms(outline.headOf(each)), type))
    : undefined;
  const constructors = instance
    ? constructorsIn(home, constructorNames(instance))
    : constructorsIn(entity?.home, data?.constructors ?? []);
  const isNewtype = instance ? instance.keyword === "newtype" : data?.isNewtype === true;
  const isInferred = context.some((each) => plainName(bareVariable(each) ?? "") === "_");
  const derived = {
    partialClass,
    type,
    leftOff,
    stated: node.strategy,
    via: node.via && reader.read(node.via),
    isNewtype,
    constructors,
    extensions: scope.extensions,
  };
  return { node, data: instance, derived, context: isInferred ? undefined : context };
}

export function derivingSitesIn(outline: ModuleOutline, home: Declarations, decl: Decl): DerivingSite[] {
  return decl.kind === "DerivDecl"
    ? [standalone(outline, home, decl)]
    : dataDeclarationsIn(decl).flatMap((data) => inClauses(outline, home, data));
}

/** The equations that an instance gets from its class for the families that it leaves out. */
function defaultEquations(instance: Instance, written: readonly Instance[]): Instance[] {
  const { head, module, file, offset } = instance;
  const declaration = classDeclarationOf(head);
  return (declaration?.defaults() ?? []).flatMap(({ head: left, result }) => {
    const parameters = declarationOf(left.entity)?.parameters;
    if (
      !declaration ||
      !parameters ||
      !result ||
      written.some((each) => each.head.entity.id === left.entity.id)
    )
      return [];
    // A default may call the family's parameters by other names than the class does.
    const ofClass = bindAll(declaration.parameters, head.args);
    const args = parameters.map((name) => ofClass.get(name) ?? variable(uniqueName(name)));
    const bindings = bindAll(
      left.args.map((each) => bareVariable(each) ?? ""),
      args,
    );
    return {
      head: constant(left.entity, args),
      context: NO_TERMS,
      result: substitute(result, bindings),
      module,
      file,
      offset,
    };
  });
}

/** A family that a class declares. */
export function associatedFamily(
  { definition, home }: TypeName,
  name: string,
  model: ModuleGraph,
): TypeName | undefined {
  if (!definition || !home?.typeNamed(name)) return undefined;
  if (!definition.file) return tableName(`${definition.package}:${definition.module}`, name);
  const family = model.definedIn(definition.file, name).find(({ namespace }) => namespace === "type");
  return family && { id: family.id, name, definition: family, home };
}

/** `type F New = F Source`, for each family of a class that is derived by coercion. */
function coercedEquations(instance: Instance, source: Term, model: ModuleGraph): Instance[] {
  const { head, module, file, offset } = instance;
  const { parameters = [], families = [] } = classDeclarationOf(head) ?? {};
  return families
    .flatMap((name) => associatedFamily(head.entity, name, model) ?? [])
    .map((family) => {
      const own = declarationOf(family)?.parameters ?? [];
      const others = renamingApart(own);
      const [left, result] = [head.args, [...head.args.slice(0, -1), source]].map((args) =>
        constant(
          family,
          own.map((name) => bindAll(parameters, args).get(name) ?? (others.get(name) as Term)),
        ),
      );
      return { head: left, context: NO_TERMS, result, module, file, offset };
    });
}

function instanceAt(
  { scope: { file } }: ModuleOutline,
  { span }: Node,
  written: Term,
  more: Partial<Instance>,
): Instance[] {
  const head = withoutSynonyms(written);
  return head.form === "constant"
    ? [{ head, context: NO_TERMS, module: file.moduleName, file, offset: span.startOffset, ...more }]
    : [];
}

function overlapOf(
  { overlap }: InstanceHead,
  extensions: Extensions,
): Pick<Instance, "isIncoherent" | "isOverlappable"> {
  const isIncoherent = overlap === "INCOHERENT" || (!overlap && extensions.has("IncoherentInstances"));
  return {
    isIncoherent,
    isOverlappable:
      isIncoherent ||
      overlap === "OVERLAPPABLE" ||
      overlap === "OVERLAPS" ||
      (!overlap && extensions.has("OverlappingInstances")),
  };
}

export function instancesIn(outline: ModuleOutline, home: Declarations, decl: Decl): Instance[] {
  const { reader, scope } = outline;
  if (decl.kind === "TyFamInstDecl") return readEquation(reader, decl.equation, scope.file);
  const derived = derivingSitesIn(outline, home, decl).flatMap(({ node, derived, context }) => {
    const more = {
      ...(context ? { context } : { needs: needsOf(derived) }),
      ...(node.kind === "DerivDecl" && overlapOf(node, scope.extensions)),
    };
    return instanceAt(outline, node, headOfDerived(derived), more).flatMap((instance) => {
      const mayHaveFamilies = Boolean(classDeclarationOf(instance.head)?.families.length);
      const source = mayHaveFamilies ? sourceOfCoercion(derived) : undefined;
      return [
        instance,
        ...(source
          ? coercedEquations(instance, source, scope.graph)
          : mayHaveFamilies
            ? defaultEquations(instance, [])
            : []),
      ];
    });
  });
  if (decl.kind !== "ClsInstDecl") return derived;
  const { context, head } = readInstanceType(reader, decl.type);
  const equations = decl.decls.flatMap((each) =>
    each.kind === "TyFamInstDecl" ? readEquation(reader, each.equation, scope.file) : [],
  );
  const written = instanceAt(outline, decl, head, { context, ...overlapOf(decl, scope.extensions) });
  return [
    ...written,
    ...equations,
    ...written.flatMap((each) => defaultEquations(each, equations)),
    ...derived,
  ];
}
