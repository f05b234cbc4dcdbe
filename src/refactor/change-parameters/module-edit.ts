// What changes in one CPP configuration of a module: each place that names the definition, by what stands there.

import { usualIn, type UsualTest } from "../../change/calls.js";
import { withMeaning } from "../../change/compare-uses.js";
import { withoutExports, withoutImported } from "../../change/definitions.js";
import { withNeededExtensions } from "../../change/extensions.js";
import { withoutIdleLocals } from "../../change/idle-locals.js";
import { withImports } from "../../change/imports.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import { type Obstacle, Speller, type Wanted } from "../../change/speller.js";
import { haddockComments, withoutComments } from "../../edit/tree/comments.js";
import { isTypeVariable, wildcardOf } from "../../scope/binders.js";
import { freshName } from "../../scope/fresh-names.js";
import type { Import } from "../../scope/imports.js";
import { bindersOf, freeVariables } from "../../scope/index.js";
import { type Definition, isAmong, isKnown } from "../../semantics/definition.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import { withCommentEdits } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { ancestorsOf } from "../../semantics/places.js";
import { Refusal, SourceError } from "../../syntax/errors.js";
import { isOperatorName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Match } from "../../syntax/nodes/declarations.js";
import type { Expr, HsRecField, RecordCon, RecordWildcard } from "../../syntax/nodes/expressions.js";
import type { Kind, Node } from "../../syntax/nodes/index.js";
import type { HsModule, IEName } from "../../syntax/nodes/module.js";
import type { ConPat, HsRecPatField } from "../../syntax/nodes/patterns.js";
import type { Type } from "../../syntax/nodes/types.js";
import type { Span } from "../../syntax/span.js";
import { hasSort } from "../../traverse/sorts.js";
import { transform } from "../../traverse/transform.js";
import type { AddedParameter } from "./added.js";
import { callEdit, type CallSite, type NodeEdit, withNodeEdits } from "./calls.js";
import { type PatternSite, rearrangedPatterns, rebuiltClause, rebuiltSynonym } from "./clauses.js";
import { doctestEdits } from "./doctests.js";
import { named, NEW, variableNamed } from "./nodes.js";
import type { Plan } from "./plan.js";
import { rebuiltConstructor, retyped, type TypeSite } from "./signatures.js";

const CANNOT_FOLLOW: Readonly<Partial<Record<Kind, string>>> = {
  VarBr: "this quotes its name, and what a splice does with that is not known",
  HsTyVar: "it is promoted to a type here",
  HsRecField: "this pun uses it",
  ForeignImport: "it is a function of another language",
  ForeignExport: "it is exported to other languages",
};

/** Settings that hold for every module. */
export interface EditSettings {
  readonly keepsVariables: boolean;
  /** `flip` and `const` cannot take every function, so a lambda is written in their stead. */
  readonly avoidsHelpers: boolean;
}

export class ParameterEdit {
  readonly warnings: SourceError[] = [];
  private readonly edits: NodeEdit[] = [];
  private readonly imports: Import[] = [];
  private readonly dropped: Node[] = [];
  /** The uses that are in the way, unless they go with some dropped code. */
  private readonly obstacles: Node[] = [];
  private readonly speller: Speller;
  private readonly isUsual: UsualTest;
  private readonly uses: readonly Use[];
  /** The declarations that name other things too, each with the part that is to stand apart. */
  private readonly parted = new Map<Span, Node>();
  private buildsRecord = false;

  constructor(
    private readonly plan: Plan,
    private readonly names: ModuleNames,
    private readonly settings: EditSettings,
  ) {
    this.speller = new Speller(plan.model, names);
    this.isUsual = usualIn(names);
    this.uses = this.usesOf(plan.definition);
  }

  /** Throws a `Refusal` if some place cannot follow. */
  result(goneField: Definition | undefined): HsModule {
    const { plan, names } = this;
    for (const use of this.uses) this.visit(use);
    if (goneField) this.removeField(goneField);
    if (plan.addedField !== undefined && names.scope.file === plan.definition.file)
      for (const { node, occurrence, isLocal } of names.usesOf([plan.addedField]))
        if (occurrence.role === "binder" && isLocal)
          this.warnings.push(new SourceError("this variable will shadow the new field", node.span));
    let edited = withNodeEdits(names.module, this.edits);
    const isDropped = ({ span }: Pick<Node, "span">): boolean =>
      this.dropped.some(
        (each) => each.span.startOffset <= span.startOffset && span.endOffset <= each.span.endOffset,
      );
    const used = this.obstacles.find((node) => !isDropped(node));
    if (used)
      throw new Refusal(`the ${plan.removedField ? "field" : "parameter"} is still used here`, used.span);
    edited = withoutComments(
      edited,
      this.dropped.filter((node) => hasSort(node, "type")).flatMap(haddockComments),
    );
    if (goneField) edited = withoutImported(withoutExports(edited, names, [goneField]), names, [goneField]);
    const doctests = doctestEdits(plan, names, (span) =>
      this.warnings.push(new SourceError("this doctest has to follow by hand", span)),
    );
    edited = withCommentEdits(
      withImports(this.withFieldListed(this.withSignaturesParted(edited)), this.imports),
      doctests,
    );
    return edited === names.module
      ? edited
      : withNeededExtensions(names.module, withoutIdleLocals(plan.model, names, edited, [plan.definition]));
  }

  private usesOf(definition: Definition): Use[] {
    return this.names
      .usesOf([definition.name])
      .filter((use) => !use.isText && isAmong(definition, use.definitions));
  }

  private edit<N extends Node>(node: N, edit: (node: N) => Node): void {
    this.edits.push([node, edit as (node: Node) => Node]);
  }

  private visit({ node, unspelt, isFaint, occurrence }: Use): void {
    const { plan } = this;
    if (unspelt && !isFaint)
      throw new Refusal(
        `\`${plan.definition.name}\` is used by this ${unspelt}, which cannot follow`,
        node.span,
      );
    if (unspelt)
      return void this.warnings.push(
        new SourceError(`this ${unspelt} may use \`${plan.definition.name}\``, node.span),
      );
    const ancestors = ancestorsOf(this.names, node);
    const [parent, ...above] = ancestors;
    const site = this.siteAt(node, ancestors);
    const types: TypeSite = {
      added: () => this.spelt(plan.added?.type() as Type, node),
      drop: site.drop,
      keepsVariables: this.settings.keepsVariables,
    };
    const reason = CANNOT_FOLLOW[parent.kind];
    if (reason) throw new Refusal(`\`${plan.definition.name}\` cannot change: ${reason}`, node.span);
    if (parent.kind === "HsVar") this.edits.push(this.checked(callEdit(plan, parent, above, site), above));
    else if (parent.kind === "Match")
      this.edit(parent, () =>
        rebuiltClause(
          plan,
          parent,
          "matches" in above[0] && above[0].matches.length === 1,
          site,
          this.parameterIn(parent),
        ),
      );
    else if (parent.kind === "ConPat") this.visitPattern(parent, above[0], site);
    else if (parent.kind === "RecordCon") this.edit(parent, () => this.construction(parent, site));
    else if (parent.kind === "PatSynBind") this.edit(parent, () => rebuiltSynonym(plan, parent, site));
    else if (parent.kind === "SpecSig")
      this.edit(parent, () => ({ ...parent, types: parent.types.map((type) => retyped(plan, type, types)) }));
    else if (parent.kind === "ConDeclH98" || parent.kind === "ConDeclGADT")
      this.declare(parent, node, () => rebuiltConstructor(plan, parent, above[0], types));
    else if (parent.kind === "TypeSig" || parent.kind === "ClassOpSig" || parent.kind === "PatSynSig") {
      if (
        above[0].kind === "ClsInstDecl" &&
        plan.added &&
        freeVariables(plan.added.type(), "type").some(isTypeVariable)
      )
        throw new Refusal("this signature would need the new type as it is in this instance", parent.span);
      this.declare(parent, node, () => ({ ...parent, type: retyped(plan, parent.type, types) }));
    } else if (occurrence.role !== "use" && hasSort(parent, "pattern"))
      throw new Refusal(
        `\`${plan.definition.name}\` is bound by this pattern, which has no parameters`,
        node.span,
      );
  }

  /** The left side of a rule has to stay a call. */
  private checked(edit: NodeEdit, above: readonly Node[]): NodeEdit {
    const [node] = edit;
    const rule = above.find((each) => each.kind === "HsRule");
    const result = rule && unparenthesized(rule.left) === unparenthesized(node) ? edit[1](node) : undefined;
    if (result && (result.kind === "HsLam" || result.kind === "HsPar"))
      throw new Refusal("this rule gives too few arguments to follow", node.span);
    return edit;
  }

  private declare(declaration: Node, name: Node, rebuilt: () => Node): void {
    if (!("names" in declaration) || declaration.names.length === 1) return this.edit(declaration, rebuilt);
    this.parted.set(declaration.span, { ...rebuilt(), span: NEW, names: [name] } as Node);
  }

  // f, g :: A -> B -> C   →   f :: B -> A -> C
  //                           g :: A -> B -> C
  private withSignaturesParted(module: HsModule): HsModule {
    if (this.parted.size === 0) return module;
    return transform(module, {
      up: (node) => {
        const own = this.parted.get(node.span);
        if (own?.kind !== node.kind || !("names" in node)) return undefined;
        const at = node.names.findIndex(({ name }) => name === this.plan.definition.name);
        const [before, after] = [node.names.slice(0, at), node.names.slice(at + 1)];
        if (before.length === 0) return [own, { ...node, names: after } as Node];
        // Derived instances go by the order of constructors.
        return node.kind === "ConDeclGADT" && after.length > 0
          ? [{ ...node, names: before }, own, { ...node, span: NEW, names: after }]
          : [{ ...node, names: [...before, ...after] } as Node, own];
      },
    });
  }

  /** What a clause calls the new parameter. It passes that on to its own calls, and else has no use for it. */
  private parameterIn(clause: Match): string | undefined {
    const name = this.plan.added?.name;
    if (name === undefined) return undefined;
    const isRecursive = this.uses.some(
      ({ node, occurrence }) =>
        occurrence.role === "use" &&
        clause.span.startOffset <= node.span.startOffset &&
        node.span.endOffset <= clause.span.endOffset,
    );
    return this.freshAt(clause, isRecursive || name.startsWith("_") ? name : `_${name}`);
  }

  private freshAt(node: Node, name: string, taken: readonly string[] = []): string {
    const { names } = this;
    const spelt = new Set(names.usesIn(names.partAround(node) ?? node).map((use) => use.name));
    return freshName(
      name,
      (each) =>
        spelt.has(each) || taken.includes(each) || names.scope.lookup({ name: each }, "value").length > 0,
    );
  }

  private spell(wanted: Wanted, name: RdrName, at: Node, imports: "keep" | "add"): RdrName | Obstacle {
    const { namespace } = wanted.definitions[0];
    const spelling = this.speller.spell(wanted, {
      imports,
      qualifiers: [name.qualifier],
      needsQualifier: this.names.localAt(at, name.name, namespace) !== undefined,
    });
    if ("refused" in spelling) return spelling;
    if (spelling.newImport) this.imports.push(spelling.newImport);
    return withMeaning({ ...name, qualifier: spelling.qualifier }, wanted.definitions.filter(isKnown));
  }

  private spelt<Code extends Type | Expr>(code: Code, at: Node): Code {
    return (this.plan.added as AddedParameter).spelt(code, (wanted, name) => {
      const spelt = this.spell(wanted, name, at, "add");
      if ("refused" in spelt) throw new Refusal(spelt.refused, at.span);
      return spelt;
    });
  }

  private siteAt(node: Node, ancestors: readonly Node[]): CallSite & PatternSite {
    const { plan, names } = this;
    const clause = ancestors
      .slice(1)
      .find(
        (each): each is Match => each.kind === "Match" && this.uses.some((use) => use.node === each.name),
      );
    // The clause around it gets variables for the parameters that it lacks.
    const gained: string[] = [];
    for (let index = clause?.patterns.length ?? plan.count; index < plan.count; index++)
      gained.push(this.freshAt(node, plan.nameOf(index)));
    return {
      isUsual: this.isUsual,
      fresh: (name) => this.freshAt(node, name, gained),
      drop: (code) => void this.dropped.push(code),
      usual: (name) => {
        const definition =
          this.settings.avoidsHelpers && !isOperatorName(name) && name !== "pure"
            ? undefined
            : libraryDefinition("Prelude", name, "value");
        const spelt = definition && this.spell({ definitions: [definition] }, named(name), node, "keep");
        return spelt && !("refused" in spelt) && !spelt.qualifier
          ? { kind: "HsVar", span: NEW, name: spelt }
          : undefined;
      },
      added: () => {
        const own = clause && this.parameterIn(clause);
        return own ? variableNamed(own) : this.spelt(plan.added?.value() as Expr, node);
      },
      dropPattern: (pattern) => {
        const bare = unparenthesized(pattern.kind === "LazyPat" ? pattern.pattern : pattern);
        if (bare.kind === "VarPat")
          this.obstacles.push(...names.usesOfLocal(bare.name).map((use) => use.node));
        else if (bare.kind !== "WildPat") this.obstacles.push(pattern);
      },
    };
  }

  private visitPattern(pattern: ConPat, parent: Node, site: PatternSite): void {
    const { plan } = this;
    if (!pattern.fields) {
      const args = rearrangedPatterns(plan, pattern.arguments, site);
      const rebuilt: ConPat = { ...pattern, arguments: args, infix: pattern.infix && args.length === 2 };
      return this.edit(parent.kind === "ParPat" && args.length === 0 ? parent : pattern, () => rebuilt);
    }
    const [wildcard, field] = [
      wildcardOf(pattern),
      pattern.fields.find((each) => "name" in each && each.name.name === plan.removedField),
    ];
    if (field?.kind === "HsRecPatField")
      site.dropPattern(field.pattern ?? { kind: "VarPat", span: field.span, name: field.name });
    if (wildcard && plan.addedField !== undefined) this.requireUnbound(plan.addedField, pattern);
    if (wildcard)
      this.obstacles.push(
        ...this.names
          .usesOfLocal(wildcard.node)
          .filter(({ name }) => name === plan.removedField)
          .map(({ node }) => node),
      );
    if (plan.removedField !== undefined)
      this.edit(pattern, () => ({ ...pattern, fields: this.fieldsLeft(pattern.fields ?? []) }));
  }

  /** A `..` comes to bind the new field, which the patterns and bindings beside it then must not. */
  private requireUnbound(field: string, pattern: ConPat): void {
    const [holder, group] = ancestorsOf(this.names, pattern).filter(
      (node) => !hasSort(node, "pattern") && node.kind !== "HsRecPatField",
    );
    const beside: readonly Node[] =
      "patterns" in holder
        ? holder.patterns
        : holder.kind === "PatBind" && "decls" in group
          ? group.decls
          : [holder];
    const rival = beside.flatMap((node) => bindersOf(node)).find(({ name }) => name === field);
    if (rival) throw new Refusal(`a \`..\` beside this would bind \`${field}\` too`, rival.span);
  }

  private fieldsLeft<Field extends HsRecField | HsRecPatField | RecordWildcard>(
    fields: readonly Field[],
  ): Field[] {
    const { removedField, arity } = this.plan;
    const goes = (field: HsRecField | HsRecPatField | RecordWildcard): boolean =>
      field.kind === "RecordWildcard" ? arity === 1 : field.name.name === removedField;
    this.dropped.push(...fields.filter((field) => field.kind === "HsRecField" && goes(field)));
    return fields.filter((field) => !goes(field));
  }

  private construction(record: RecordCon, site: CallSite): RecordCon {
    const { addedField, removedField, count, definition } = this.plan;
    if (removedField !== undefined) return { ...record, fields: this.fieldsLeft(record.fields) };
    if (addedField === undefined) return record;
    this.buildsRecord = true;
    const [sibling] = record.fields.filter((field) => field.kind === "HsRecField");
    const name = { ...named(addedField), qualifier: (sibling ?? record).name.qualifier };
    const isLater = (field: HsRecField | RecordWildcard): boolean =>
      field.kind === "RecordWildcard" || (definition.fields?.indexOf(field.name.name) ?? 0) >= count;
    const index = record.fields.findIndex(isLater);
    return {
      ...record,
      fields: record.fields.toSpliced(index < 0 ? record.fields.length : index, 0, {
        kind: "HsRecField",
        span: NEW,
        name,
        value: site.added(),
      }),
    };
  }

  /** A field that no constructor has any longer leaves the updates, and must have no other use. */
  private removeField(field: Definition): void {
    for (const {
      node,
      occurrence: { role, within },
      unspelt,
    } of this.usesOf(field)) {
      if (role === "field" && within?.kind === "RecordUpd")
        this.edit(within, (update) => {
          const fields = this.fieldsLeft(update.fields);
          return fields.length > 0 ? { ...update, fields } : update.record;
        });
      else if ((role === "use" && unspelt !== "wildcard") || role === "selection") this.obstacles.push(node);
    }
  }

  /** The lists that spell out the constructor name the new field too, if code here or elsewhere may build a record with it. */
  private withFieldListed(module: HsModule): HsModule {
    const { addedField, definition } = this.plan;
    const { scope } = this.names;
    const isPassedOn =
      scope.summary.exports?.some(
        (item) =>
          "module" in item ||
          item.members.includes(definition.name) ||
          (item.name === definition.parent && item.hasAllMembers),
      ) ?? false;
    if (addedField === undefined) return module;
    const lists = new Set<Node>(
      this.uses
        .filter(
          ({ occurrence: { role } }) =>
            role === "export" || (role === "import" && (this.buildsRecord || isPassedOn)),
        )
        .map(({ node }) => ancestorsOf(this.names, node)[1]),
    );
    const hasFields = definition.fields?.some(
      (field) =>
        scope.visible(field).length > 0 &&
        (scope.file !== definition.file || this.plan.model.exportsOf(scope.file).get(field).length > 0),
    );
    const member: IEName = { kind: "IEName", span: NEW, name: named(addedField) };
    return hasFields
      ? transform(module, {
          down: {
            IEThingWith: (item) =>
              lists.has(item) && !item.members.some((each) => "name" in each && each.name.name === addedField)
                ? { ...item, members: [...item.members, member] }
                : undefined,
          },
        })
      : module;
  }
}
