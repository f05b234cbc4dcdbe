// What the source says of types, with no inference: signatures, and the fields of constructors.
import type { ProjectFile } from "../../project/file.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { LocalBinder } from "../../scope/index.js";
import { remembered } from "../../syntax/collections.js";
import type { ConDecl, HsModule, Node, RdrName, Type } from "../../syntax/nodes/index.js";
import { SourceMemo } from "../../syntax/source-memo.js";
import { children, descendants } from "../../traverse/children.js";
import { findAll, findFirst } from "../../traverse/find.js";
import type { Definition } from "../definition.js";
import type { Model } from "../model.js";
import type { ModuleNames } from "../names/module-names.js";

/** A type, taken apart at its `=>` and its arrows. */
export interface Scheme {
  /** Those of the tree that it is written in. */
  readonly names: ModuleNames;
  readonly context: readonly Type[];
  readonly parameters: readonly Type[];
  /** Absent for a constructor that is not in GADT form. */
  readonly result?: Type;
}

/** Where something is defined. */
export interface Declaration {
  readonly names: ModuleNames;
  /** From the parent of its name up to the module. */
  readonly ancestors: readonly Node[];
}

/** The table of libraries has no types. In those for optics, each synonym of such a name hides a `forall`. */
export function isOpticName(name: string): boolean {
  return (
    /(?:Lens|Traversal1?|Prism|Iso|Equality|Getter|Setter|Fold1?|Review)'?$/.test(name) &&
    !/^An?[A-Z]/.test(name)
  );
}

const PARENTS = new SourceMemo<Node, ReadonlyMap<Node, Node>>();

/** The nodes above one in a module, nearest first. */
export function ancestorsOf(names: ModuleNames, node: Node): Node[] {
  const part = names.partAround(node) ?? names.module;
  const parents = remembered(PARENTS, part, () => {
    const pairs = descendants(part).flatMap((parent) =>
      children(parent).map((child) => [child, parent] as const),
    );
    return new Map(pairs);
  });
  const found: Node[] = [];
  for (let above = parents.get(node); above; above = parents.get(above)) found.push(above);
  return [...found, names.module];
}

export function schemeOf(names: ModuleNames, type: Type): Scheme {
  const [context, parameters]: Type[][] = [[], []];
  for (let rest = type; ;) {
    if (rest.kind === "HsQualTy") context.push(...rest.context.constraints);
    if (rest.kind === "HsFunTy") parameters.push(rest.argument);
    if (rest.kind === "HsForAllTy" || rest.kind === "HsQualTy") rest = rest.body;
    else if (rest.kind === "HsFunTy") rest = rest.result;
    else if (rest.kind === "HsParTy" || rest.kind === "HsBangTy") rest = rest.type;
    else return { names, context, parameters, result: rest };
  }
}

export function typesOf({ context, parameters, result }: Scheme): Type[] {
  return [...context, ...parameters, ...(result ? [result] : [])];
}

export function typeVariablesIn(types: readonly Node[]): RdrName[] {
  return types.flatMap((type) => findAll(type, "HsTyVar").map(({ name }) => name)).filter(isTypeVariable);
}

/** The signature that stands beside a definition, among the declarations of `holder`. */
export function signatureIn(holder: Node | undefined, name: string): Type | undefined {
  for (const decl of holder && "decls" in holder ? holder.decls : []) {
    const isSignature = decl.kind === "TypeSig" || decl.kind === "ClassOpSig" || decl.kind === "PatSynSig";
    if (isSignature && decl.names.some((each) => each.name === name)) return decl.type;
  }
  return undefined;
}

function constructorScheme(names: ModuleNames, constructor: ConDecl): Scheme {
  const scheme =
    constructor.kind === "ConDeclGADT"
      ? schemeOf(names, constructor.type)
      : {
          names,
          context: constructor.context?.constraints ?? [],
          parameters: constructor.record ? [constructor.record] : constructor.arguments,
        };
  const parameters = scheme.parameters.flatMap((type) =>
    type.kind === "HsRecTy" ? type.fields.flatMap((field) => field.names.map(() => field.type)) : type,
  );
  return { ...scheme, parameters: parameters.map((type) => (type.kind === "HsBangTy" ? type.type : type)) };
}

/** Looks types up for one piece of work. It keeps the trees that it reads, so it should not outlive that. */
export class WrittenTypes {
  private readonly trees = new Map<ProjectFile, readonly HsModule[]>();

  constructor(private readonly model: Model) {}

  /** Undefined if the source is not at hand. `near` is the tree to prefer. */
  declarationOf(definition: Definition, near?: ModuleNames): Declaration | undefined {
    const { file, span, name } = definition;
    if (!file || !span) return undefined;
    const search = (names: ModuleNames): Declaration | undefined => {
      const isIt = (node: Node): boolean =>
        node.span.startOffset === span.startOffset && (node.kind !== "RdrName" || node.name === name);
      const part = names.partAround({ span });
      const binder = part && findFirst(part, ["RdrName", "RecordWildcard"], isIt);
      return binder && { names, ancestors: ancestorsOf(names, binder) };
    };
    const read = (): HsModule[] => this.model.read(file).configurations.map(({ parsed }) => parsed.ast);
    return (
      (near?.scope.file === file ? search(near) : undefined) ??
      remembered(this.trees, file, read)
        .map((tree) => search(this.model.namesIn(tree, file)))
        .find(Boolean)
    );
  }

  /** The declaration of what a name in a tree refers to. */
  declarationAt(names: ModuleNames, name: RdrName): Declaration | undefined {
    const definition = names.useOf(name)?.definitions.at(0);
    return definition && this.declarationOf(definition, names);
  }

  /** The type of what a name in a tree refers to, if that is written anywhere. */
  schemeAt(names: ModuleNames, name: RdrName): Scheme | undefined {
    const declaration = this.declarationAt(names, name);
    return declaration && this.schemeIn(declaration, name.name);
  }

  /** The type of a local variable, if a signature or a constructor's declaration gives it. */
  schemeOfLocal(names: ModuleNames, binder: LocalBinder, name: string): Scheme | undefined {
    return this.schemeIn({ names, ancestors: ancestorsOf(names, binder) }, name);
  }

  /** Whether a type holds a `forall` or a context, be it behind a synonym. */
  hidesForall(names: ModuleNames, type: Node, seen = new Set<Node>()): boolean {
    if (findFirst(type, ["HsForAllTy", "HsQualTy"])) return true;
    return findAll(type, "HsTyVar").some(({ name }) => {
      const found = isTypeVariable(name) ? undefined : this.declarationAt(names, name);
      if (!found) return isOpticName(name.name);
      const [decl] = found.ancestors;
      if (decl.kind !== "SynDecl" || seen.has(decl)) return false;
      return this.hidesForall(found.names, decl.type, seen.add(decl));
    });
  }

  private schemeIn({ names, ancestors }: Declaration, name: string): Scheme | undefined {
    const [parent] = ancestors;
    switch (parent.kind) {
      case "ConDeclH98":
      case "ConDeclGADT":
        return constructorScheme(names, parent);
      case "ClassOpSig":
      case "ForeignImport":
      case "ConDeclField":
      case "TypeSig":
        return schemeOf(names, parent.type);
      case "Match":
      case "PatSynBind": {
        const type = signatureIn(ancestors[parent.kind === "Match" ? 2 : 1], name);
        return type && schemeOf(names, type);
      }
      default:
        return this.schemeOfPattern(names, ancestors, name);
    }
  }

  /** A variable of a pattern has the type of its place: a parameter, a field, or a signature. */
  private schemeOfPattern(names: ModuleNames, ancestors: readonly Node[], name: string): Scheme | undefined {
    const wrappers = ["VarPat", "AsPat", "BangPat", "LazyPat", "ParPat", "HsRecPatField"];
    const depth = ancestors.findIndex(({ kind }) => !wrappers.includes(kind));
    const [below, holder] = [ancestors[depth - 1] as Node | undefined, ancestors[depth]];
    const parameter = (scheme: Scheme | undefined, index: number): Scheme | undefined => {
      const type = scheme?.parameters[index];
      // Whole, since a `forall` of its own tells that the variable is polymorphic.
      return type && { names: scheme.names, context: [], parameters: [], result: type };
    };
    if (holder.kind === "SigPat") return { names, context: [], parameters: [], result: holder.type };
    if (holder.kind === "Match" && holder.name)
      return parameter(
        this.schemeAt(names, holder.name),
        holder.patterns.findIndex((each) => each === below),
      );
    if (holder.kind === "ConPat") {
      const label = below?.kind === "HsRecPatField" ? below.name.name : name;
      const index = holder.fields
        ? (names.useOf(holder.name)?.definitions.at(0)?.fields?.indexOf(label) ?? -1)
        : holder.arguments.findIndex((each) => each === below);
      return parameter(this.schemeAt(names, holder.name), index);
    }
    const binding = ancestors.findIndex(({ kind }) => !kind.includes("Pat") || kind === "PatBind");
    const type =
      ancestors[binding].kind === "PatBind" ? signatureIn(ancestors[binding + 1], name) : undefined;
    return type && schemeOf(names, type);
  }
}
