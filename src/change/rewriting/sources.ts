// Turns what the user asks for into plain data from which any thread can compile the same rules.
import { hasDirective } from "../../annotations/parsed-source.js";
import { sameTree } from "../../edit/tree/equality.js";
import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { FileReading, Model } from "../../semantics/model.js";
import { readName } from "../../syntax/names.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { generatedSpan } from "../../syntax/span.js";
import { findDeclaration, rulesOfDeclaration } from "./rules/declared-rules.js";
import { type DeclarationSort, type DeclaredRule } from "./rules/rule.js";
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
  /** For each module, the alias of an import that the rule has to add. */
  readonly aliases?: Readonly<Record<string, string>>;
}

export interface DeclaringFile extends DeclaredRule {
  readonly path: string;
}

export type RuleSource = WrittenRule | DeclaringFile;

const SORTS: Readonly<Record<DeclarationSort, Definition["sort"] | undefined>> = {
  function: "function",
  "type synonym": "type",
  "pattern synonym": "pattern synonym",
  rule: undefined,
};

/** Each distinct form that a declaration has among the CPP configurations of its module. */
function versionsOf({ configurations }: FileReading, wanted: DeclaredRule): (readonly [HsModule, Node])[] {
  const found = configurations.flatMap(({ parsed: { ast } }) => {
    const declaration = findDeclaration(ast, wanted);
    return declaration ? [[ast, declaration] as const] : [];
  });
  return found.filter(([, declaration], index) => index === 0 || !sameTree(declaration, found[0][1]));
}

function declaringFiles(model: Model, wanted: DeclaredRule, module?: string): ProjectFile[] {
  const { name, sort } = wanted;
  const mayDeclare = (file: ProjectFile): boolean => {
    if (file.isBoot || !file.text.includes(name) || (module !== undefined && file.moduleName !== module))
      return false;
    return sort === "rule"
      ? file.text.includes(`"${name}"`)
      : model.definedIn(file, name).some((each) => each.sort === SORTS[sort]);
  };
  const among = (files: readonly ProjectFile[]): ProjectFile[] =>
    files.filter((file) => mayDeclare(file) && versionsOf(model.read(file), wanted).length > 0);
  const own = among(model.files.all);
  const given = own.filter((file) => model.files.given.includes(file));
  if (given.length === 1 && own.every(({ moduleName }) => moduleName === given[0].moduleName)) return given;
  return own.length > 0 ? own : among(model.files.libraries);
}

/** Finds the one module that declares a rule. Throws `RuleError` if none or several do. */
export function locateDeclaration({ use, name, direction }: DeclarationRule, model: Model): RuleSource {
  const { qualifier, name: bare } = readName(name);
  const readings: [string, string?][] = [[qualifier || use !== "rule" ? bare : name, qualifier]];
  // The name of a rule is any string, and may itself have a dot.
  if (qualifier && use === "rule") readings.unshift([name]);
  for (const [written, module] of readings) {
    const wanted = { sort: use, name: written, isBackward: direction === "backward" };
    const sources = declaringFiles(model, wanted, module);
    if (sources.length === 1) return { ...wanted, path: sources[0].path };
    if (sources.length === 0) continue;
    const paths = sources.map(({ path }) => path).join(", ");
    const areNamesakes = sources.every(({ moduleName }) => moduleName === sources[0].moduleName);
    const advice = areNamesakes ? "give paths that hold only one of them" : `write it as Module.${written}`;
    const reason = `several modules declare a ${use} ${written} (${paths}): ${advice}`;
    throw new RuleError(reason, generatedSpan("rule"));
  }
  throw new RuleError(`no module declares a ${use} named ${name}`, generatedSpan("rule"));
}

/** The rules that a text stands for. `options` gives the fixities and extensions to read it with. */
export function compileWritten(written: WrittenRule, options: ParseOptions): Rule[] {
  const { text, file, isSearch } = written;
  const parse = isSearch ? parseSearchPattern : parseRule;
  const equations = parse(text, { ...options, file, generatedBy: isSearch ? "pattern" : "rule" });
  return equations.map((equation) => ({ ...compileRule(equation), written }));
}

export function compileDeclared(source: DeclaringFile, model: Model): Rule[] {
  const file = model.files.named(source.path) as ProjectFile;
  // As a template, the declaration gives its comments to each copy of it.
  const reading = model.read(file, { ...model.optionsOf(file), generatedBy: "rule" });
  const [[module, declaration], other] = versionsOf(reading, source);
  if (other || hasDirective(declaration, declaration.span.startOffset, declaration.span.endOffset)) {
    throw new RuleError(`${source.name} is declared differently in different CPP branches`, declaration.span);
  }
  return rulesOfDeclaration(model, model.namesIn(module, file), declaration, source);
}
