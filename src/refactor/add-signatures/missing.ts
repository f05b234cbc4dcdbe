// The bindings that lack a signature, and what it takes to give each one.

import { withExtensions, withNeededExtensions } from "../../change/extensions.js";
import type { Obstacle } from "../../change/speller.js";
import {
  signatureFor,
  TypeWriter,
  withNeedsOfTypes,
  withoutForall,
  type WrittenType,
} from "../../change/write-types.js";
import { isExpanded } from "../../edit/branches/expansions.js";
import { leadingComments, withComments } from "../../edit/tree/comments.js";
import { withSpaceBefore } from "../../edit/tree/layout.js";
import { isTypeVariable } from "../../scope/binders.js";
import { bindersOf, freeVariables } from "../../scope/index.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { ancestorsOf, signatureIn } from "../../semantics/places.js";
import { groupBy } from "../../syntax/collections.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { Type } from "../../syntax/nodes/types.js";
import { generatedSpan } from "../../syntax/span.js";
import { descendants } from "../../traverse/children.js";
import { definedNames } from "../../traverse/declared-names.js";
import { findAll } from "../../traverse/find.js";
import { transform } from "../../traverse/transform.js";
import { typesOf } from "../../types/index.js";
import { unknownIn } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { settled } from "../../types/terms/substitute.js";
import { freeVariablesOf, plainName, TOO_LARGE, unknownType } from "../../types/terms/term.js";

const NEW = generatedSpan("add-signatures");

/** A name with no signature. */
export interface Unsigned {
  readonly binder: RdrName;
  readonly decl: Decl;
  /** What holds the declaration. */
  readonly holder: Node;
}

/** The signature for a name. */
export interface Signing extends Unsigned {
  readonly signature: Decl;
  readonly written: WrittenType;
  /** The signatures around it that need a `forall`, for their variables to be in scope. */
  readonly quantified: readonly Type[];
  readonly isScoped: boolean;
}

function unsignedIn(holder: Node & { readonly decls: readonly Decl[] }): Unsigned[] {
  const isWanted = ({ kind }: Decl): boolean =>
    kind === "FunBind" || (holder.kind === "HsModule" && (kind === "PatBind" || kind === "PatSynBind"));
  return holder.decls
    .filter(isWanted)
    .flatMap((decl) =>
      (decl.kind === "PatSynBind" ? [decl.name] : bindersOf(decl))
        .filter((binder) => !signatureIn(holder, binder.name) && !isExpanded(binder))
        .map((binder) => ({ binder, decl, holder })),
    );
}

export function unsignedAtTopLevel({ module }: ModuleNames): Unsigned[] {
  return unsignedIn(module);
}

/** The local functions and variables, but for those in quotations, whose types are not known. */
export function unsignedLocals({ module }: ModuleNames): Unsigned[] {
  const quoted = new Set(findAll(module, "HsBracket").flatMap(descendants));
  return findAll(module, ["Match", "PatBind", "HsLet", "LetStmt"], (node) => !quoted.has(node)).flatMap(
    unsignedIn,
  );
}

function variablesOf(type: Node): string[] {
  return freeVariables(type, "type").map(({ name }) => name);
}

export class Signer {
  private readonly writer: TypeWriter;

  constructor(
    model: Model,
    private readonly names: ModuleNames,
  ) {
    this.writer = new TypeWriter(model, names);
  }

  sign(unsigned: Unsigned): Signing | (Obstacle & { readonly mayFollow?: boolean }) {
    const { binder, decl, holder } = unsigned;
    const type = this.typeOf(unsigned);
    const around = holder.kind === "HsModule" ? [] : this.signaturesAround(decl);
    const free = freeVariablesOf(type);
    const typing = typesOf(this.names).typingAround(binder);
    const binders = free
      .filter((name) => !typing?.isScoped(name, binder))
      .map((name) => [plainName(name), this.binderOf(plainName(name), decl, around)] as const);
    const unbound = binders.find(([, source]) => source === undefined);
    if (unbound && !unknownIn(type))
      return {
        refused: `its type has the variable ${unbound[0]}, which no signature around it names`,
        mayFollow: true,
      };
    const avoids = [
      ...free.map(plainName),
      ...around.flatMap((each) => findAll(each, "RdrName", isTypeVariable).map(({ name }) => name)),
      ...this.names.localsAt(decl, "type").keys(),
    ];
    const written = this.writer.write(type, { span: NEW, avoids, bindsFree: true });
    if ("refused" in written) return written;
    const plain = signatureFor(binder.name, withoutForall(written.type), NEW);
    const signature: Decl = decl.kind === "PatSynBind" ? { ...plain, kind: "PatSynSig" } : plain;
    const quantified = binders.flatMap(([, source]) =>
      source && around.includes(source as Type) && source.kind !== "HsForAllTy" ? (source as Type) : [],
    );
    return { ...unsigned, signature, written, quantified, isScoped: free.length > 0 };
  }

  private typeOf({ binder, decl, holder }: Unsigned): Term {
    const types = typesOf(this.names);
    if (decl.kind === "PatSynBind") {
      const synonym = types.inferredSynonym(binder.name);
      return synonym && synonym.provided.length + synonym.existentials.length === 0
        ? settled(synonym.type)
        : unknownType("not covered", "the pattern brings types or constraints into scope");
    }
    return (
      (holder.kind === "HsModule"
        ? types.inferredValue(binder.name)
        : types.typingAround(binder)?.typeAt(binder)) ?? TOO_LARGE
    );
  }

  /** Nearest first. */
  private signaturesAround(decl: Decl): Type[] {
    const ancestors = ancestorsOf(this.names, decl);
    return ancestors.flatMap(
      (above, depth) =>
        (above.kind === "FunBind" && signatureIn(ancestors[depth + 1], definedNames(above)[0])) || [],
    );
  }

  /** The instance, the class or the nearest signature that binds a variable. */
  private binderOf(name: string, decl: Decl, around: readonly Type[]): Node | undefined {
    const top = ancestorsOf(this.names, decl).at(-2);
    const inHead =
      top?.kind === "ClassDecl"
        ? top.parameters.map((each) => each.name.name)
        : top?.kind === "ClsInstDecl"
          ? variablesOf(withoutForall(top.type))
          : [];
    return inHead.includes(name)
      ? top
      : around.find((type) => variablesOf(withoutForall(type)).includes(name));
  }
}

/** The comments above a binding come to stand above its signature. */
function withSignatures(
  decls: readonly Decl[],
  originals: readonly Decl[],
  signings: ReadonlyMap<Decl, readonly Signing[]>,
): Decl[] {
  return decls.flatMap((decl, at) => {
    const [first, ...others] = signings.get(originals[at])?.map(({ signature }) => signature) ?? [];
    if (!first) return decl;
    const leading = leadingComments(originals[at]);
    return leading.length > 0
      ? [withComments(first, { leading }), ...others, withComments(decl, { leading: [] })]
      : [first, ...others, decl];
  });
}

export function withSignings(names: ModuleNames, signings: readonly Signing[]): HsModule {
  if (signings.length === 0) return names.module;
  const byDecl = groupBy(signings, ({ decl }) => decl);
  const holders = new Set(signings.map(({ holder }) => holder));
  const quantified = new Set<Node>(signings.flatMap((each) => each.quantified));
  const originals: Node[] = [];
  const edited = transform(names.module, {
    down: (node) => void originals.push(node),
    up(node) {
      const original = originals.pop() as Node;
      if (holders.has(original) && "decls" in node && "decls" in original)
        return { ...node, decls: withSignatures(node.decls, original.decls, byDecl) } as Node;
      if (!quantified.has(original)) return undefined;
      const own = [...new Set(variablesOf(original))].filter(
        (name) => !names.localAt(ancestorsOf(names, original)[0], name, "type"),
      );
      const binders = own.map(
        (name) => ({ kind: "UserTyVar", span: NEW, name: { kind: "RdrName", span: NEW, name } }) as const,
      );
      return {
        kind: "HsForAllTy",
        span: NEW,
        binders,
        body: withSpaceBefore(node as Type, { startsLine: false, spaces: 1 }),
      };
    },
  });
  const scoping =
    signings.some(({ isScoped }) => isScoped) && !names.scope.extensions.has("ScopedTypeVariables")
      ? ["ScopedTypeVariables"]
      : [];
  return withNeededExtensions(
    names.module,
    withExtensions(
      withNeedsOfTypes(
        edited,
        signings.map(({ written }) => written),
      ),
      scoping,
    ),
  );
}
