import type { Kind, Node } from "../../syntax/nodes/index.js";
import { keepingSpellings } from "../spelling.js";
import type { PrintRule, PrintRules } from "../writer.js";
import { DECLARATION_RULES } from "./declarations.js";
import { EXPRESSION_RULES } from "./expressions.js";
import { MODULE_RULES } from "./module.js";
import { NAME_RULES } from "./names.js";
import { PATTERN_RULES } from "./patterns.js";
import { PRAGMA_RULES } from "./pragmas.js";
import { QUOTATION_RULES } from "./quotations.js";
import { TYPE_DECLARATION_RULES } from "./type-declarations.js";
import { TYPE_RULES } from "./types.js";

const RULES: PrintRules<Kind> = {
  ...NAME_RULES,
  ...MODULE_RULES,
  ...DECLARATION_RULES,
  ...TYPE_DECLARATION_RULES,
  ...PRAGMA_RULES,
  ...EXPRESSION_RULES,
  ...QUOTATION_RULES,
  ...PATTERN_RULES,
  ...TYPE_RULES,
};

const RULES_BY_KIND = new Map(Object.entries(RULES) as [string, PrintRule<Node>][]);

export function ruleOfKind(kind: Kind): PrintRule<Node> {
  const rule = RULES_BY_KIND.get(kind);
  if (!rule) throw new TypeError(`cannot print ${JSON.stringify(kind)}: it is not a kind of node`);
  return rule;
}

export function ruleFor(node: Node): PrintRule<Node> {
  return keepingSpellings(node, ruleOfKind(node.kind));
}
