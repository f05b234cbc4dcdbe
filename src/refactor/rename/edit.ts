import { placeKey, type Side } from "../../semantics/names/use.js";
import type {
  Expr,
  ForeignExport,
  ForeignImport,
  HsModule,
  HsRecField,
  HsRecPatField,
  Node,
  Pat,
  RdrName,
  RecordWildcard,
} from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { type Context, SKIP, transform } from "../../traverse/index.js";
import type { RenamePlan } from "./plan.js";

/** The two spellings of what is renamed. */
export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** Gives a new node its span, from that of the node whose meaning it spells out. */
export type SpanMaker = (origin: Span) => Span;

/** The name that a pun, if this is one, uses as a variable too. */
function punnedName(node: Node | undefined): RdrName | undefined {
  if (node?.kind === "HsRecPatField") return node.pattern ? undefined : node.name;
  return node?.kind === "HsRecField" && !node.value ? (node.path?.at(-1) ?? node.name) : undefined;
}

/** The entity string that keeps a foreign declaration's C name, which is the Haskell name unless it gives one. */
function withForeignName(entity: string | undefined, name: string): string | undefined {
  const words = entity?.slice(1, -1).trim() ?? "";
  if (!/^(?:static\b\s*)?(?:\S+\.h\b\s*)?&?$/.test(words)) return undefined;
  return `"${words}${words === "" || words.endsWith("&") ? "" : " "}${name}"`;
}

class Editor {
  constructor(
    private readonly plan: RenamePlan,
    private readonly names: Renaming,
    private readonly spanFor: SpanMaker,
  ) {}

  edit(module: HsModule): HsModule {
    const offsets = Array.from(this.plan.actions.keys(), (place) => parseInt(place));
    const isConcerned = ({ span }: Node): boolean =>
      offsets.some((at) => span.startOffset <= at && at < span.endOffset);
    return transform(module, {
      down: (node, { parent }) => (parent === module && !isConcerned(node) ? SKIP : undefined),
      up: {
        RdrName: (node, context) => this.name(node, context),
        HsRecField: (node) => this.unpun(node),
        HsRecPatField: (node) => this.unpun(node),
        RecordWildcard: (node, { parent }) => this.spellOut(node, parent?.kind === "ConPat"),
        IEThingAbs: (node) => this.listBoth(node),
        IEVar: (node) => this.listBoth(node),
        IEName: (node) => this.listBoth(node),
        ForeignImport: (node) => this.keepForeignName(node),
        ForeignExport: (node) => this.keepForeignName(node),
      },
    });
  }

  private renames(node: RdrName | RecordWildcard, side: Side): boolean {
    return this.plan.actions.get(placeKey(node, side)) === "rename";
  }

  private keepsBoth(node: RdrName): boolean {
    return this.plan.actions.get(placeKey(node, "name")) === "keep both";
  }

  private spelling(node: RdrName | RecordWildcard, side: Side): RdrName {
    return {
      kind: "RdrName",
      span: this.spanFor(node.span),
      name: this.renames(node, side) ? this.names.to : this.names.from,
    };
  }

  private addedName(beside: RdrName): RdrName {
    return { ...beside, span: this.spanFor(beside.span), name: this.names.to };
  }

  private name(node: RdrName, { parent }: Context): RdrName | RdrName[] | undefined {
    if (node.name !== this.names.from) return undefined;
    if (this.keepsBoth(node) && parent && "names" in parent) return [node, this.addedName(node)];
    const isRenamed =
      this.renames(node, "field") || (this.renames(node, "name") && punnedName(parent) !== node);
    return isRenamed ? { ...node, name: this.names.to } : undefined;
  }

  private listBoth<Item extends Node & { readonly name: RdrName }>(item: Item): Item[] | undefined {
    if (item.name.name !== this.names.from || !this.keepsBoth(item.name)) return undefined;
    return [item, { ...item, span: this.spanFor(item.span), name: this.addedName(item.name) }];
  }

  /** Whether the field and the variable at a pun or a wildcard end up with different names. */
  private partWays(node: RdrName | RecordWildcard): boolean {
    return this.renames(node, "field") !== this.renames(node, "name");
  }

  private unpun<Field extends HsRecField | HsRecPatField>(field: Field): Field | undefined {
    const pun = punnedName(field);
    if (!pun || !this.partWays(pun)) return undefined;
    return { ...field, ...variablePart(this.spelling(pun, "name"), field.kind === "HsRecPatField") };
  }

  private spellOut(
    node: RecordWildcard,
    inPattern: boolean,
  ): (HsRecField | HsRecPatField | RecordWildcard)[] | undefined {
    if (!this.partWays(node)) return undefined;
    const name = this.spelling(node, "field");
    const kind = inPattern ? "HsRecPatField" : "HsRecField";
    return [{ kind, span: name.span, name, ...variablePart(this.spelling(node, "name"), inPattern) }, node];
  }

  private keepForeignName<Decl extends ForeignImport | ForeignExport>(decl: Decl): Decl | undefined {
    if (decl.name.name !== this.names.to || !this.renames(decl.name, "name")) return undefined;
    const text = withForeignName(decl.entity?.text, this.names.from);
    const span = decl.entity?.span ?? this.spanFor(decl.span);
    return text === undefined ? undefined : { ...decl, entity: { kind: "StringLiteral", span, text } };
  }
}

function variablePart(name: RdrName, inPattern: boolean): { pattern: Pat } | { value: Expr } {
  const { span } = name;
  return inPattern ? { pattern: { kind: "VarPat", span, name } } : { value: { kind: "HsVar", span, name } };
}

/** Carries out a plan on one configuration of the file that it was made for. */
export function applyPlan(module: HsModule, plan: RenamePlan, names: Renaming, spanFor: SpanMaker): HsModule {
  return new Editor(plan, names, spanFor).edit(module);
}
