// The definition to inline, and what rules that out.
import type { DeclarationSort } from "../../change/rewriting/rules/rule.js";
import { whyShared } from "../../change/rewriting/rules/shared-values.js";
import type { DeclaringFile } from "../../change/rewriting/sources.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { DeclarationFinder } from "../../semantics/places.js";
import { isEntryPoint } from "../../semantics/search/outside-uses.js";
import { Refusal } from "../../syntax/errors.js";
import type { Match, Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { findAll } from "../../traverse/find.js";
import { effectOfMatching } from "../../types/questions.js";

const SORTS: Readonly<Partial<Record<Node["kind"], DeclarationSort>>> = {
  FunBind: "function",
  SynDecl: "type synonym",
  PatSynBind: "pattern synonym",
};

export class Inlined {
  readonly name: string;
  readonly file: ProjectFile;
  readonly span: Span;

  /** Those of a tree that has the declaration. */
  readonly names: ModuleNames;
  readonly declaration: Node;
  /** None unless it is a function. */
  readonly clauses: readonly Match[];
  readonly rule: DeclaringFile;

  /** Throws `Refusal`. */
  constructor(
    private readonly model: Model,
    readonly definition: Definition,
  ) {
    const { name, sort } = definition;
    this.name = name;
    this.file = definition.file as ProjectFile;
    this.span = definition.span as Span;
    const found = new DeclarationFinder(model).find(definition);
    const [parent, ...above] = found?.ancestors ?? [];
    this.declaration = parent?.kind === "Match" ? above[0] : parent;
    const ruleSort = found && sort !== "field" && SORTS[this.declaration.kind];
    if (!ruleSort) throw new Refusal(`\`${name}\` ${whatElse(definition, parent)}`, this.span);
    this.names = found.names;
    this.clauses = this.declaration.kind === "FunBind" ? this.declaration.matches : [];
    const localAt = this.isLocal ? this.span.startOffset : undefined;
    this.rule = { path: this.file.path, sort: ruleSort, name, isBackward: false, localAt };
    const obstacle = this.obstacle();
    if (obstacle) throw obstacle;
  }

  get isLocal(): boolean {
    return this.definition.sort === "local";
  }

  private obstacle(): Refusal | undefined {
    const { name, names, declaration, definition, clauses } = this;
    const refusal = (reason: string, span = this.span): Refusal => new Refusal(`\`${name}\` ${reason}`, span);
    if (isEntryPoint(this.model, definition)) return refusal("is where the program starts");
    if (declaration.kind === "PatSynBind" && declaration.isRecord)
      return refusal("has fields, which cannot be unfolded");
    const own = findAll(declaration, "RdrName", (each) => each.name === name)
      .flatMap((each) => names.useOf(each) ?? [])
      .find((use) => use.occurrence.role === "use" && isAmong(definition, use.definitions));
    if (own && declaration.kind === "FunBind")
      return refusal("is recursive, so unfolding would always leave a use", own.node.span);
    const hasParameters = (clauses.at(0)?.patterns.length ?? 0) > 0;
    const shared = whyShared(this.model, names, declaration);
    if (shared) return refusal(shared);
    if (names.scope.extensions.has("Strict") && clauses.length > 0 && (hasParameters || this.isLocal))
      return refusal("is under the Strict extension, and so evaluates what unfolded code would not");
    const refining = clauses
      .flatMap(({ patterns }) => patterns.flatMap((pattern) => findAll(pattern, "ConPat")))
      .find((pattern) => effectOfMatching(names, pattern) === "refines");
    return (
      refining && refusal(`matches on \`${refining.name.name}\`, which needs its signature`, refining.span)
    );
  }
}

function whatElse({ sort }: Definition, parent: Node | undefined): string {
  if (sort !== "function" && sort !== "local")
    return `is a ${sort}, and only a function, a variable or a synonym can be inlined`;
  return parent?.kind.includes("Pat") || parent?.kind === "RecordWildcard"
    ? "is bound by a pattern, and has no definition of its own"
    : "has no definition in Haskell to unfold";
}
