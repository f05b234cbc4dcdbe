// A use need not be spelt. These are the others.

import { type ParsedSource, sourceOf, type TokenSpan } from "../../annotations/parsed-source.js";
import { namesOfGenerator } from "../../lexer/preprocess/grammars.js";
import { isHsc, namesBehindHole } from "../../lexer/preprocess/index.js";
import type { ProjectFile } from "../../project/file.js";
import { walkPart } from "../../scope/analysis.js";
import type { Wildcard } from "../../scope/binders.js";
import { type Environment, type FieldsOf, omittedFields } from "../../scope/environment.js";
import type { NameRole, Walk } from "../../scope/walk.js";
import { distinctBy } from "../../syntax/collections.js";
import { Extensions } from "../../syntax/extensions/index.js";
import { isConstructorName, qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { Unparsed } from "../../syntax/nodes/common.js";
import type { Kind, Node, RdrName } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";
import { type Definition, localDefinition } from "../definition.js";
import { wordsInCode } from "../generators/inputs.js";
import { QUOTERS } from "../generators/table.js";
import type { ModuleScope } from "../modules/module-scope.js";
import { Resolver } from "../modules/resolver.js";
import { isRules, ruleCode } from "./grammar-rules.js";
import { namesInCode, namesOfOtherBuilds } from "./macros.js";
import { Use, type UseDetails } from "./use.js";
import { looksInterpolated, wordsIn } from "./words.js";

/** The names that `RebindableSyntax` takes from the scope for each kind of syntax. */
const REBOUND: { readonly [K in Kind]?: string } = {
  HsOverLit: "fromInteger fromRational",
  NPat: "fromInteger fromRational == negate",
  NPlusKPat: "fromInteger >= -",
  HsLit: "fromString",
  LitPat: "fromString ==",
  HsIf: "ifThenElse",
  NegApp: "negate",
  HsDo: ">>= >> fail return pure fmap <*> join mfix guard mzip",
  ExplicitList: "fromListN",
  ListPat: "toList",
  ArithSeq: "fromList enumFrom enumFromTo enumFromThen enumFromThenTo",
  HsOverLabel: "fromLabel",
  HsGetField: "getField",
  HsProjection: "getField",
  RecordUpd: "getField setField",
  HsProc: "arr >>> first app ||| loop",
};

/** The nodes that may use a name without `RebindableSyntax`. */
const USING_UNSPELT = new Set<Kind>(["HsIPVar", "IPBind", "HsQuasiQuote", "Unparsed", "HsDo"]);

const REBOUND_NAMES = new Set(Object.values(REBOUND).flatMap((names) => names.split(" ")));

/** Whether a module's text shows that it may use a name by rebindable or qualified syntax. */
export function mayRebind(file: ProjectFile, name: string): boolean {
  if (!REBOUND_NAMES.has(name)) return false;
  return (
    /RebindableSyntax|\.m?do\b/.test(file.text) ||
    Extensions.of(file.options.extensions ?? []).has("RebindableSyntax")
  );
}

/** The uses that a walk came upon with no name node for them. */
export class UnspeltUses {
  private readonly found: Use[] = [];

  constructor(
    private readonly scope: ModuleScope,
    private readonly fieldsOf: FieldsOf,
    private readonly macros: ReadonlyMap<string, readonly WrittenName[]>,
  ) {}

  in(part: Node, walk: Walk, spelt: readonly Use[]): Use[] {
    for (const word of namesOfOtherBuilds(part, this.macros)) {
      const near = spelt.find(({ node }) => node.span.startOffset > word.offset) ?? spelt.at(-1);
      if (near) this.add(word, near.occurrence.environment, { node: part, unspelt: "macro" });
    }
    if (isHsc(this.scope.file.options)) this.inHoles(part, walk, spelt);
    for (const wildcard of walk.wildcards) this.inWildcard(wildcard, wildcard.environment);
    const isRebindable = this.scope.extensions.has("RebindableSyntax");
    walk.nodes.forEach((node, index) => {
      if (isRebindable || USING_UNSPELT.has(node.kind)) this.inNode(node, walk.environments[index]);
    });
    const { graph } = this.scope;
    const hasImplicit = this.scope.extensions.has("ImplicitParams");
    for (const use of this.macros.size > 0 || hasImplicit ? spelt : []) {
      const {
        node,
        occurrence: { environment, role },
      } = use;
      for (const word of this.macros.get(use.name) ?? [])
        this.add(word, environment, { node, unspelt: "macro" });
      const mayTake =
        hasImplicit &&
        role === "use" &&
        (graph.mayTakeImplicitParameters(use.name) ||
          this.scope.own(use.name).some(({ declared }) => declared?.implicitParameters));
      const taken = mayTake ? use.definitions[0]?.declared?.implicitParameters : undefined;
      for (const name of taken ?? []) this.addImplicit(name, node, environment);
    }
    return this.found;
  }

  /** `#peek` stands for a call of `peekByteOff`, and so on. */
  private inHoles(part: Node, walk: Walk, spelt: readonly Use[]): void {
    for (const node of findAll(part, ["HsLit", "LitPat", "HsTyLit"], ({ text }) => text.startsWith("#"))) {
      const environment = walk.environmentAt(node) ?? spelt.at(0)?.occurrence.environment;
      for (const word of distinctBy(wordsIn(namesBehindHole(node.text, this.scope.file.text)), qualifiedName))
        if (environment) this.add(word, environment, { node, unspelt: "macro" });
    }
  }

  private inNode(node: Node, environment: Environment): void {
    if (node.kind === "HsIPVar" || node.kind === "IPBind") this.addImplicit(node.name, node, environment);
    else if (node.kind === "HsQuasiQuote") {
      const isOwn = this.scope.lookup(node.quoter, "value").some(({ file }) => file && !file.isLibrary);
      const quoter = isOwn ? undefined : QUOTERS.find(({ names }) => names.includes(node.quoter.name));
      const inCode = new Set(quoter?.code && wordsInCode(node.text, quoter.code).map(({ offset }) => offset));
      const words = wordsIn(node.text).map((word) => ({
        ...word,
        isFaint: !(quoter ? inCode.has(word.offset) : looksInterpolated(node, word)),
      }));
      const clearestFirst = words.sort((a, b) => Number(a.isFaint) - Number(b.isFaint));
      for (const word of distinctBy(clearestFirst, qualifiedName))
        this.add(word, environment, {
          node,
          unspelt: "quasi-quote",
          isFaint: word.isFaint,
          isText: word.isFaint && quoter !== undefined,
        });
    } else if (isRules(node)) this.inRules(node as Unparsed, environment);
    else if (node.kind === "Unparsed") this.inUnparsed(wordsIn(node.text), node, environment);
    const qualifier = node.kind === "HsDo" ? node.qualifier : undefined;
    if (!qualifier && !this.scope.extensions.has("RebindableSyntax")) return;
    for (const name of REBOUND[node.kind]?.split(" ") ?? [])
      this.add({ name, qualifier }, environment, { node, unspelt: "rebindable syntax" });
  }

  private inUnparsed(words: readonly WrittenName[], node: Node, environment: Environment): void {
    for (const word of distinctBy(words, qualifiedName))
      this.add(word, environment, { node, unspelt: "unparsed code" });
  }

  private inRules(node: Unparsed, environment: Environment): void {
    const source = sourceOf(node) as ParsedSource;
    const words: WrittenName[] = namesOfGenerator(node.text, this.scope.file.path).map((name) => ({ name }));
    const { startOffset: start, endOffset: end } = node.span;
    for (const { code, tree, shift } of ruleCode(source.text, { start, end }, source)) {
      if (!tree) {
        words.push(...namesInCode(code));
        continue;
      }
      const walk = walkPart(tree, this.fieldsOf);
      const spelt = walk.occurrences.map((occurrence) => new Use(this.scope, occurrence));
      const unspelt = new UnspeltUses(this.scope, this.fieldsOf, this.macros).in(tree, walk, spelt);
      words.push(...unspelt.filter(({ isLocal }) => !isLocal));
      for (const { occurrence } of spelt.filter(({ isLocal }) => !isLocal)) {
        const { name } = occurrence;
        const isPun = walk.occurrences.some((other) => other.name === name && other.punned);
        const writtenAt = isPun ? undefined : shift + bareOffset(name);
        this.found.push(new Use(this.scope, occurrence, { node, unspelt: "unparsed code", writtenAt }));
      }
    }
    this.inUnparsed(words, node, environment);
  }

  private inWildcard(wildcard: Wildcard, environment: Environment): void {
    const { node, record } = wildcard;
    const omitted = omittedFields(wildcard, this.fieldsOf);
    const isPattern = record.kind === "ConPat";
    if (!omitted && !isPattern) {
      const spelt = record.fields.flatMap((field) => ("name" in field ? field.name.name : []));
      for (const [name, binder] of environment.visible("value")) {
        const meaning = { definitions: [this.local(name, binder)], unknownWildcards: [wildcard] };
        if (!spelt.includes(name)) this.add({ name }, environment, { node, unspelt: "wildcard", meaning });
      }
    }
    for (const name of omitted ?? []) {
      const { binder, unknown } = environment.lookup(name, "value");
      // A construction takes only local variables, and leaves out the fields for which there is none.
      if (!binder && unknown.length === 0) continue;
      const local = binder && this.local(name, binder);
      const definitions = new Resolver(this.scope).fieldOf(record.name, name) ?? [];
      const field = { definitions, unknownWildcards: local ? [] : unknown };
      this.add(
        { name },
        environment,
        { node, unspelt: "wildcard", meaning: field, binds: isPattern ? local : undefined },
        "field",
      );
      const variable = { definitions: local ? [local] : [], unknownWildcards: unknown };
      this.add(
        { name },
        environment,
        { node, unspelt: "wildcard", meaning: variable },
        isPattern ? "binder" : "use",
      );
    }
  }

  private addImplicit(bare: string, node: Node, environment: Environment): void {
    const name = `?${bare}`;
    const binder = node.kind === "IPBind" ? node : environment.implicitParameter(bare);
    const meaning = { definitions: binder ? [this.local(name, binder)] : [], unknownWildcards: [] };
    this.add(
      { name },
      environment,
      { node, unspelt: "implicit parameter", meaning },
      binder === node ? "binder" : "use",
    );
  }

  private local(name: string, binder: Node): Definition {
    return localDefinition(this.scope.file, { name, namespace: "value" }, binder);
  }

  private add(
    { name, qualifier }: WrittenName,
    environment: Environment,
    details: UseDetails,
    role: NameRole = "use",
  ): void {
    const standIn: RdrName = { kind: "RdrName", span: details.node.span, name, qualifier };
    const namespace = isConstructorName(name) ? undefined : "value";
    this.found.push(new Use(this.scope, { name: standIn, role, namespace, environment }, details));
  }
}

/** Where a parsed name is written, after any bracket and qualifier. */
function bareOffset(name: RdrName): number {
  const { source, first, last } = name.span as TokenSpan;
  return source.tokens.end((first + last) >> 1) - name.name.length;
}
