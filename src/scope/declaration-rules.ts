import { isConstructorName, type Namespace } from "../syntax/names.js";
import type {
  ImportExportItem,
  NamespaceKeyword,
  Node,
  RdrName,
  RuleBinders,
} from "../syntax/nodes/index.js";
import { boundByParts, patternParts } from "./binders.js";
import type { Environment } from "./environment.js";
import { bindDeclarations } from "./expression-rules.js";
import { itemNamespace, namespaceAfter } from "./imports.js";
import { visitBoundPattern } from "./pattern-rules.js";
import { quantify, visitGroup } from "./type-rules.js";
import type { Occurrence, ScopingRules, Walk } from "./walk.js";

function visitItems(
  items: readonly ImportExportItem[],
  place: Pick<Occurrence, "role" | "environment" | "within">,
  hiding: boolean,
  walk: Walk,
): void {
  for (const item of items) {
    if (item.kind === "IEModuleContents") continue;
    walk.record({ name: item.name, namespace: itemNamespace(item, hiding), ...place });
    for (const member of item.kind === "IEThingWith" ? item.members : []) {
      if (member.kind === "IEWildcard") continue;
      walk.record({
        name: member.name,
        namespace: namespaceAfter(member.namespace),
        owner: item.name,
        ...place,
      });
    }
  }
}

/** Fixity declarations and warnings apply to a type and a constructor of one name alike. */
function visitMentions(
  node: { readonly namespace?: NamespaceKeyword; readonly names: readonly RdrName[] },
  environment: Environment,
  walk: Walk,
): void {
  for (const name of node.names) {
    const local: Namespace | undefined =
      !isConstructorName(name.name) && environment.lookup(name.name, "value").binder ? "value" : undefined;
    walk.names(environment, "mention", namespaceAfter(node.namespace) ?? local, name);
  }
}

function visitRule(
  { typeBinders, binders = [] }: RuleBinders,
  sides: Node[],
  outer: Environment,
  walk: Walk,
): void {
  const inner = quantify(outer, typeBinders, binders).extend({ values: binders.map(({ name }) => name) });
  walk.visit(inner, typeBinders, binders, sides);
}

export const DECLARATION_RULES: ScopingRules = {
  // Any name that no other rule claims is that of a value, in a pragma.
  RdrName: (name, environment, walk) => walk.names(environment, "mention", "value", name),
  HsModule({ exportList, imports, decls }, environment, walk) {
    walk.visit(environment, exportList, imports);
    visitGroup(decls, environment, walk);
  },
  ExportList: ({ items }, environment, walk) =>
    visitItems(items, { role: "export", environment }, false, walk),
  ImportDecl(node, environment, walk) {
    const { items = [], hiding = false } = node.importList ?? {};
    visitItems(items, { role: "import", environment, within: node }, hiding, walk);
  },
  PatBind({ multiplicity, pattern, rhs, decls }, environment, walk) {
    walk.visit(environment, multiplicity);
    visitBoundPattern(pattern, environment, walk);
    walk.visit(bindDeclarations(decls, environment, walk), rhs);
  },
  PatSynBind({ name, isRecord, parameters, pattern, matches }, outer, walk) {
    // The variables that a record synonym names as its fields are those fields.
    const fields = isRecord ? parameters.map((field) => field.name) : [];
    const { values, wildcards } = boundByParts(patternParts([pattern]));
    const inner = outer.extend({ values: values.filter((value) => !fields.includes(value.name)), wildcards });
    walk.names(outer, "binder", "value", name);
    walk.names(inner, isRecord ? "binder" : "use", "value", parameters);
    visitBoundPattern(pattern, inner, walk);
    walk.visit(outer, matches);
  },
  FixitySig: visitMentions,
  Warning: visitMentions,
  DefaultDecl({ className, types }, environment, walk) {
    walk.names(environment, "use", "type", className);
    walk.visit(environment, types);
  },
  ForeignImport({ name, type }, environment, walk) {
    walk.names(environment, "binder", "value", name);
    walk.visit(quantify(environment, [], [type]), type);
  },
  ForeignExport({ name, type }, environment, walk) {
    walk.names(environment, "use", "value", name);
    walk.visit(quantify(environment, [], [type]), type);
  },
  SpecSig({ name, types }, environment, walk) {
    walk.names(environment, "mention", "value", name);
    for (const type of types) walk.visit(quantify(environment, [], [type]), type);
  },
  CompleteMatchSig({ names, typeName }, environment, walk) {
    walk.names(environment, "use", "value", names);
    walk.names(environment, "use", "type", typeName);
  },
  HsAnnotation({ target, name, expr }, environment, walk) {
    walk.names(environment, "mention", target === "type" ? "type" : "value", name);
    walk.visit(environment, expr);
  },
  HsRule: (node, environment, walk) => visitRule(node, [node.left, node.right], environment, walk),
  SpecSigE: (node, environment, walk) => visitRule(node, [node.expr], environment, walk),
  RuleBndr({ name, type }, environment, walk) {
    walk.names(environment, "binder", "value", name);
    walk.visit(environment, type);
  },
};
