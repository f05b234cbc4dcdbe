// Turns what the user asks for into plain data from which any thread can compile the same rules.
import { parseEveryBranch } from "../../edit/branches.js";
import { sameTree } from "../../edit/equality.js";
import { DEFAULT_FIXITY } from "../../syntax/fixity.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { generatedSpan } from "../../syntax/span.js";
import { codeOf, optionsOf, type ProjectSource } from "../project/source.js";
import { declaredModuleName, mentions } from "../project/text-search.js";
import type { Exports } from "./names/exports.js";
import { definitionTest } from "./names/outlines.js";
import { constructorsIn } from "./rules/constructors.js";
import {
  type DeclarationSort,
  type DeclaredRule,
  findDeclaration,
  rulesOfDeclaration,
} from "./rules/declared-rules.js";
import { misreadOperators } from "./rules/local-operators.js";
import { parseRule, parseSearchPattern } from "./rules/parse-rule.js";
import { compileRule, type Rule, RuleError } from "./rules/rule.js";

/** A declaration of the project, used as a rule. */
export interface DeclarationRule {
  /** What is declared: `"function"`, `"rule"` (in a RULES pragma), `"type synonym"` or `"pattern synonym"`. */
  readonly use: DeclarationSort;
  /** Its name, with the module's before it if several modules have one. */
  readonly name: string;
  /** `"forward"` replaces the left side by the right, which unfolds a definition; `"backward"` folds it. */
  readonly direction: "forward" | "backward";
}

/** An equation such as `forall x. not (not x) = x`, or a declaration to use as one. */
export type RewriteRule = string | DeclarationRule;

/** A text to parse as a rule or a search pattern. */
export interface WrittenRule {
  readonly text: string;
  /** The file of rules that it is from. */
  readonly file?: string;
  readonly isSearch?: boolean;
}

interface DeclaringModule extends DeclaredRule {
  readonly text: string;
  readonly options: ParseOptions;
}

export type RuleSource = WrittenRule | DeclaringModule;

const QUALIFIED = /^((?:[\p{Lu}\p{Lt}][\p{L}\p{N}_']*\.)+)(.+)$/su;

/** Every configuration of a file that may not parse in full. */
function modulesOf(source: ProjectSource): HsModule[] {
  return parseEveryBranch(source.text, { ...optionsOf(source), tolerant: true }).map(({ ast }) => ast);
}

/** Each distinct form that a declaration has among the CPP configurations of its module. */
function versionsOf(modules: readonly HsModule[], wanted: DeclaredRule): (readonly [HsModule, Node])[] {
  const found = modules.flatMap((module) => {
    const declaration = findDeclaration(module, wanted);
    return declaration ? [[module, declaration] as const] : [];
  });
  return found.filter(([, declaration], index) => index === 0 || !sameTree(declaration, found[0][1]));
}

function declaringSources(
  project: readonly ProjectSource[],
  wanted: DeclaredRule,
  module?: string,
): ProjectSource[] {
  const { name, sort } = wanted;
  const candidates = project.filter((source) => {
    if (/-boot$/.test(source.path)) return false;
    const code = codeOf(source);
    const isNamed = sort === "rule" ? code.includes(`"${name}"`) : mentions(code, name);
    return isNamed && (module === undefined || declaredModuleName(code) === module);
  });
  const declares = (source: ProjectSource): boolean => versionsOf(modulesOf(source), wanted).length > 0;
  const isLikely = definitionTest(name);
  const likely =
    sort === "rule" ? [] : candidates.filter((source) => isLikely(codeOf(source))).filter(declares);
  return likely.length > 0 ? likely : candidates.filter(declares);
}

/** Finds the one module that declares a rule. Throws `RuleError` if none or several do. */
export function locateDeclaration(
  { use, name, direction }: DeclarationRule,
  project: readonly ProjectSource[],
): RuleSource {
  const [, qualifier, bare] = QUALIFIED.exec(name) ?? [];
  const readings: [string, string?][] = qualifier ? [[bare, qualifier.slice(0, -1)]] : [[name]];
  // The name of a rule is any string, and may itself have a dot.
  if (qualifier && use === "rule") readings.unshift([name]);
  for (const [written, module] of readings) {
    const wanted = {
      sort: use,
      name: written.replace(/^\((.+)\)$/, "$1"),
      isBackward: direction === "backward",
    };
    const sources = declaringSources(project, wanted, module);
    if (sources.length === 1) return { ...wanted, text: sources[0].text, options: optionsOf(sources[0]) };
    if (sources.length === 0) continue;
    const paths = sources.map(({ path }) => path).join(", ");
    const reason = `several modules declare a ${use} ${written} (${paths}): write it as Module.${written}`;
    throw new RuleError(reason, generatedSpan("rule"));
  }
  throw new RuleError(`no module declares a ${use} named ${name}`, generatedSpan("rule"));
}

/**
 * The rules that a source stands for. `options` gives the fixities and extensions to read it with. Without
 * `exports`, those of a declaration are only good for the names in them.
 */
export function compileSource(source: RuleSource, options: ParseOptions, exports?: Exports): Rule[] {
  if (!("sort" in source)) {
    const parse = source.isSearch ? parseSearchPattern : parseRule;
    const generatedBy = source.isSearch ? "pattern" : "rule";
    return parse(source.text, { ...options, file: source.file, generatedBy }).map((equation) =>
      compileRule(equation),
    );
  }
  const fixities = { ...options.fixities, ...source.options.fixities };
  // As a template, the declaration gives its comments to each copy of it.
  const parsed = parseEveryBranch(source.text, {
    ...source.options,
    fixities,
    tolerant: true,
    generatedBy: "rule",
  });
  const [[module, declaration], other] = versionsOf(
    parsed.map(({ ast }) => ast),
    source,
  );
  if (other || /\n#/.test(source.text.slice(declaration.span.startOffset, declaration.span.endOffset))) {
    throw new RuleError(`${source.name} is declared differently in different CPP branches`, declaration.span);
  }
  const misread = misreadOperators(module, declaration);
  if (misread.length > 0) {
    const stuck = misread.find(({ name, isMixed }) => isMixed || fixities[name.name] === DEFAULT_FIXITY);
    if (stuck)
      throw new RuleError(
        `the local ${stuck.name.name} hides an operator of another fixity: rename it first`,
        stuck.name.span,
      );
    const corrected = Object.fromEntries(misread.map(({ name }) => [name.name, DEFAULT_FIXITY]));
    const own = { ...source.options, fixities: { ...source.options.fixities, ...corrected } };
    return compileSource({ ...source, options: own }, options, exports);
  }
  return rulesOfDeclaration(module, declaration, source.isBackward, constructorsIn(module, exports));
}
