import { sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import { isGrammar, isHsc } from "../../lexer/preprocess/index.js";
import { mayHoldWildcard, mentions } from "../../project/text-search.js";
import { lookupLocal, partAt, walkPart } from "../../scope/analysis.js";
import { wildcardOf } from "../../scope/binders.js";
import { type FieldsOf, omittedFields } from "../../scope/environment.js";
import type { LocalBinder } from "../../scope/index.js";
import { signatureVariables } from "../../scope/type-rules.js";
import type { Walk } from "../../scope/walk.js";
import { listHas, Positions, remembered, SHORT_LIST } from "../../syntax/collections.js";
import { type Namespace, qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { ConPat, Decl, HsModule, Node, RdrName, RecordCon } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import type { ModuleScope } from "../modules/module-scope.js";
import { Resolver } from "../modules/resolver.js";
import { expansionsOf, macrosIn } from "./macros.js";
import { mayRebind, UnspeltUses } from "./unspelt.js";
import { Use } from "./use.js";
import { wordsIn } from "./words.js";

/** The names in one tree of a module. Each declaration is analysed only when it is asked about. */
export class ModuleNames {
  /** The export list, the imports and the declarations. */
  readonly parts: readonly Node[];
  /** For each macro that the file defines, the names that it stands for. */
  readonly macros: ReadonlyMap<string, readonly WrittenName[]>;
  /** The fields that `C {..}` stands for. */
  readonly fieldsOf: FieldsOf = this.findFields.bind(this);
  private readonly walks = new Map<Node, Walk>();
  private readonly uses = new Map<Node, readonly Use[]>();
  /** The uses that were asked for singly, by their index among the occurrences of their part. */
  private readonly spelt = new Map<Node, Map<number, Use>>();
  private readonly speltByName = new Map<Node, Positions<Node>>();
  private readonly usesByName = new Map<Node, Positions<Node>>();
  private readonly wildcardFields = new Map<string, readonly string[] | undefined>();
  private signatureVariables?: (decl: Decl) => RdrName[] | undefined;

  constructor(
    readonly scope: ModuleScope,
    readonly module: HsModule,
  ) {
    this.parts = [...(module.exportList ? [module.exportList] : []), ...module.imports, ...module.decls];
    const { text, options } = sourceOf(module) ?? scope.file;
    this.macros = expansionsOf(scope.extensions.has("CPP") ? macrosIn(text, options) : []);
  }

  /** Every use in one of the parts, spelt or not. */
  usesIn(part: Node): readonly Use[] {
    return remembered(this.uses, part, () => {
      const [walk, spelt] = [this.walkOf(part), this.speltIn(part)];
      const unspelt = new UnspeltUses(this.scope, this.fieldsOf, this.macros).in(part, walk, spelt);
      return unspelt.length > 0 ? [...spelt, ...unspelt] : spelt;
    });
  }

  /** Drops all that has been worked out, for a tree that has long to wait for its next question. */
  forget(): void {
    for (const known of [this.walks, this.uses, this.spelt, this.speltByName, this.usesByName]) known.clear();
  }

  /** Every use of some names. */
  usesOf(names: readonly string[], parts = this.partsThatMayUse(names)): Use[] {
    return parts.flatMap((part) => this.usesIn(part).filter(({ name }) => listHas(names, name)));
  }

  /** The parts whose text does not rule out a use of these names. A part that an edit has touched may use any. */
  partsThatMayUse(names: readonly string[]): readonly Node[] {
    const source = sourceOf(this.module);
    const { extensions, file } = this.scope;
    // To search every text for each of many names takes longer than to work them all out.
    const isAnywhere =
      names.length > SHORT_LIST ||
      extensions.has("ImplicitParams") ||
      names.some((name) => mayRebind(file, name));
    if (source?.root?.kind !== "HsModule" || isAnywhere) return this.parts;
    if (isHsc(source.options) || isGrammar(source.options)) return this.parts;
    const { exportList, imports, decls } = source.root;
    const parsed = new Set<Node | undefined>([exportList, ...imports, ...decls]);
    const macros = [...this.macros].filter(([, words]) => words.some(({ name }) => names.includes(name)));
    const signs = [...names, ...macros.map(([macro]) => macro)];
    // An expansion just after a part may belong to it in another build.
    const hasExpansion = ({ first, last }: TokenSpan): boolean =>
      source.expansions.some(
        ({ start }) => source.tokens.start(first) <= start && start <= source.tokens.start(last + 1),
      );
    return this.parts.filter((part) => {
      if (!parsed.has(part) || hasExpansion(part.span as TokenSpan)) return true;
      const text = source.text.slice(part.span.startOffset, part.span.endOffset);
      return signs.some((name) => mentions(text, name)) || mayHoldWildcard(text);
    });
  }

  /** The uses at a node of the tree: for a pun, the field and then the variable. */
  usesAt(node: Node): readonly Use[] {
    const inPart = (part: Node): readonly Use[] | undefined => {
      const uses = this.usesIn(part);
      const found = remembered(this.usesByName, part, () => new Positions(uses.map((use) => use.node))).of(
        node,
      );
      return found.length > 0 ? found.map((index) => uses[index]) : undefined;
    };
    return this.search(node, inPart) ?? [];
  }

  /** What a name in the tree is a use of. For a pun, that is the variable. */
  useOf(name: RdrName): Use | undefined {
    return this.search(name, (part) => {
      const { occurrences } = this.walkOf(part);
      const index = remembered(
        this.speltByName,
        part,
        () => new Positions(occurrences.map((each) => each.name)),
      );
      const at = index.of(name).at(-1);
      return at === undefined ? undefined : this.speltAt(part, at);
    });
  }

  /** Where a name in the tree is bound, if it is local. */
  binderOf(name: RdrName): LocalBinder | undefined {
    const use = this.useOf(name);
    return use && lookupLocal(use.occurrence).binder;
  }

  /** The binder of a local name, and the wildcards of unknown fields that might bind it instead. */
  possibleBinders(name: RdrName): LocalBinder[] {
    const use = this.useOf(name);
    const { binder, unknown } = use ? lookupLocal(use.occurrence) : { binder: undefined, unknown: [] };
    return [...(binder ? [binder] : []), ...unknown.map(({ node }) => node)];
  }

  /** The uses, spelt or not, of a local that is bound at a name or by a wildcard. */
  usesOfLocal(binder: LocalBinder): Use[] {
    const part = this.search(binder, (each) =>
      this.usesIn(each).some(({ node }) => node === binder) ? each : undefined,
    );
    const isUse = ({ occurrence, side }: Use): boolean =>
      occurrence.role === "use" && side === "name" && lookupLocal(occurrence).binder === binder;
    return part ? this.usesIn(part).filter(isUse) : [];
  }

  /** The fields that a `..` fills in a construction, or binds for some use in a pattern. Undefined if not known. */
  fieldsUsedThrough(record: ConPat | RecordCon): string[] | undefined {
    const wildcard = wildcardOf(record);
    const omitted = wildcard ? omittedFields(wildcard, this.fieldsOf) : [];
    const uses =
      wildcard && (record.kind === "ConPat" ? this.usesOfLocal(wildcard.node) : this.usesAt(wildcard.node));
    return omitted?.filter((field) => uses?.some(({ name, isFaint }) => name === field && !isFaint));
  }

  /** The names that some code, be it in the tree or made from it, may use with no node to spell them. */
  unspeltNamesIn(code: Node): string[] {
    return descendants(code).flatMap((node) => {
      if (node.kind === "RecordCon") return (wildcardOf(node) && this.fieldsOf(node.name)) ?? [];
      const words =
        node.kind === "HsQuasiQuote"
          ? wordsIn(node.text)
          : node.kind === "RdrName"
            ? this.macros.get(node.name)
            : [];
      return words?.map(({ name }) => name) ?? [];
    });
  }

  /** The local variable, or type variable, of a name that is in scope at a node of the tree. */
  localAt(node: Node, name: string, namespace: Namespace = "value"): LocalBinder | undefined {
    return this.search(node, (part) => this.walkOf(part).environmentAt(node))?.lookup(name, namespace).binder;
  }

  /** The local variables, or type variables, in scope at a node of the tree. */
  localsAt(node: Node, namespace: Namespace = "value"): ReadonlyMap<string, LocalBinder> {
    return (
      this.search(node, (part) => this.walkOf(part).environmentAt(node))?.visible(namespace) ?? new Map()
    );
  }

  /** The part that a node of the parsed tree lies in. */
  partAround({ span }: Pick<Node, "span">): Node | undefined {
    // The declarations that one macro expands to all have its offsets.
    const holds = (part: Node): boolean =>
      part.span instanceof TokenSpan &&
      span instanceof TokenSpan &&
      part.span.first <= span.first &&
      span.first <= part.span.last;
    const isExpanded = span instanceof TokenSpan && span.source.tokens.respellings.has(span.first);
    return (isExpanded && this.parts.find(holds)) || partAt(this.parts, span.startOffset);
  }

  private findFields(...[constructor, wanted]: Parameters<FieldsOf>): ReturnType<FieldsOf> {
    const resolver = new Resolver(this.scope);
    // To tell which fields are in scope may take a parse of many modules.
    if (wanted && resolver.lacksField(constructor, wanted)) return [];
    if (wanted && resolver.isFieldInDoubt(constructor, wanted)) return undefined;
    return remembered(this.wildcardFields, qualifiedName(constructor), () =>
      resolver.wildcardFields(constructor),
    );
  }

  /** In a tree as parsed, a node's offset tells its part. After an edit it may be in any. */
  private search<Found>(node: Node, inPart: (part: Node) => Found | undefined): Found | undefined {
    const source = sourceOf(this.module);
    const isParsed = source?.root === this.module;
    const likely = sourceOf(node) === source ? this.partAround(node) : undefined;
    for (const part of [...(likely ? [likely] : []), ...(isParsed ? [] : this.parts)]) {
      const found = inPart(part);
      if (found) return found;
    }
    return undefined;
  }

  private speltIn(part: Node): readonly Use[] {
    const made = this.spelt.get(part);
    return this.walkOf(part).occurrences.map((each, at) => made?.get(at) ?? new Use(this.scope, each));
  }

  private speltAt(part: Node, at: number): Use {
    const made = remembered(this.spelt, part, () => new Map());
    const make = (): Use => new Use(this.scope, this.walkOf(part).occurrences[at]);
    return this.uses.get(part)?.[at] ?? remembered(made, at, make);
  }

  private walkOf(part: Node): Walk {
    return remembered(this.walks, part, () => {
      this.scope.graph.checkpoint();
      const variablesOf = (this.signatureVariables ??= signatureVariables(this.module.decls));
      return walkPart(
        part,
        this.fieldsOf,
        hasSort(part, "declaration") ? variablesOf(part) : undefined,
        this.scope.extensions.has("RequiredTypeArguments"),
      );
    });
  }
}
