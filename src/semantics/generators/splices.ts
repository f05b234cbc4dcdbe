// Which generators a splice runs, and on what.

import type { OwnGenerator } from "../../project/config/index.js";
import { filledTemplate } from "../../project/config/name-templates.js";
import type { ProjectFile } from "../../project/file.js";
import { freeVariables } from "../../scope/index.js";
import { isBuiltInSyntax, isConstructorName, type WrittenName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Splice } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { children } from "../../traverse/children.js";
import { findAll, findFirst } from "../../traverse/find.js";
import { isKnown } from "../definition.js";
import type { ModuleScope } from "../modules/module-scope.js";
import { type GeneratorInput, inputsOfLanguage, inputsOfType } from "./inputs.js";
import { type CodeGenerator, GENERATORS } from "./table.js";

export interface GeneratorCall {
  readonly generator: CodeGenerator;
  /** As the splice spells it. */
  readonly name: string;
  readonly inputs: readonly GeneratorInput[];
  /** The files that it reads and that are at hand. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

export interface ReadSplice {
  readonly splice: Splice;
  readonly calls: readonly GeneratorCall[];
  /** The functions that it runs of which nothing is known. Without any, and with all its inputs at hand, it does what the calls say. */
  readonly unknown: readonly RdrName[];
  /** A type or a file that it is given is not at hand. */
  readonly lacksInput: boolean;
  /** The types that it is given. */
  readonly quoted: readonly RdrName[];
}

let byName: ReadonlyMap<string, CodeGenerator> | undefined;

function tableByName(): ReadonlyMap<string, CodeGenerator> {
  return (byName ??= new Map(
    GENERATORS.flatMap((generator) => generator.names.map((name) => [name, generator])),
  ));
}

/** A quick test of a text that is false only if none of its splices is known to define a name. */
export function mayGenerate(file: ProjectFile): boolean {
  const { text } = file;
  return (
    (text.includes("''") && QUOTED_TYPE.test(text)) ||
    text.includes("mkYesod") ||
    text.includes("mkPersist") ||
    file.config.generators.some(({ name }) => text.includes(name.name))
  );
}

/** `''T`, and not the end of `x''` or of a character. */
const QUOTED_TYPE = /(?<![\w'\\])''\s*[\p{Lu}([]/u;

function ownGenerator({ name, defines, uses }: OwnGenerator): CodeGenerator {
  return { names: [name.name], modules: [], defines: defines.map((template) => ({ template })), uses };
}

/** The generator that a name in a module stands for. `argument` is the name that it is applied to. */
export function generatorNamed(
  scope: ModuleScope,
  written: WrittenName,
  argument?: string,
): CodeGenerator | undefined {
  const own = scope.file.config.generators.filter(({ name }) => name.name === written.name);
  const generator = tableByName().get(`${written.name} ${argument}`) ?? tableByName().get(written.name);
  if (!generator && own.length === 0) return undefined;
  const definitions = scope.lookupInValidCode(written, "value");
  const sources = [
    ...definitions,
    ...scope.provisions(written, "value").flatMap(({ via }) => via ?? []),
    ...(definitions.length === 0 ? scope.suppliers(written, "value") : []),
  ].map(({ module }) => module);
  const described = own.find(({ name: { qualifier } }) => !qualifier || sources.includes(qualifier));
  if (described) return ownGenerator(described);
  // Yesod's scaffold defines `widgetFile` for itself.
  const isProjects = definitions.some(({ file }) => file && !file.isLibrary) && written.name !== "widgetFile";
  // To take it for one that only uses names errs on the safe side.
  const mayBeIt = !generator?.defines && !definitions.some(isKnown);
  return !isProjects &&
    (mayBeIt || sources.some((module) => generator?.modules.some((start) => module.startsWith(start))))
    ? generator
    : undefined;
}

/** The splices that run when some code is compiled, without those inside them. */
export function splicesIn(code: Node): Splice[] {
  const found: Splice[] = [];
  const pending: [Node, number][] = [[code, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, quotes] = next;
    const isSplice = node.kind === "HsUntypedSplice" || node.kind === "HsTypedSplice";
    if (node.kind === "HsQuasiQuote" || (isSplice && quotes === 0)) found.push(node);
    else
      for (const child of children(node).reverse())
        pending.push([child, quotes + (node.kind === "HsBracket" ? 1 : isSplice ? -1 : 0)]);
  }
  return found;
}

function stringsIn(code: Node): GeneratorInput[] {
  return findAll(code, "HsLit", ({ text }) => /^"[^\\]*"$/.test(text)).map(({ text, span }) => ({
    values: { string: text.slice(1, -1) },
    span,
  }));
}

/** Each variable of an expression, with the whole application that it heads. */
function applicationsIn(
  expr: Node,
): { readonly name: RdrName; readonly whole: Node; readonly first?: Node }[] {
  const applied = new Map<Node, { whole: Node; first: Node }>();
  for (const whole of findAll(expr, "HsApp")) {
    let inner = whole;
    while (inner.fn.kind === "HsApp") inner = inner.fn;
    if (!applied.has(inner.fn)) applied.set(inner.fn, { whole, first: inner.argument });
  }
  const free = new Set(freeVariables(expr));
  return findAll(expr, "HsVar", ({ name }) => free.has(name)).map((node) => ({
    name: node.name,
    whole: node,
    ...applied.get(node),
  }));
}

function filesRead(
  { file }: ModuleScope,
  { reads = [] }: CodeGenerator,
  strings: readonly GeneratorInput[],
): GeneratorCall["files"] {
  const paths = reads.flatMap((path) => strings.flatMap(({ values }) => filledTemplate(path, values) ?? []));
  return paths.flatMap((path) => file.besidePackage(path) ?? []);
}

/** `scope` need have only the module's imports. */
export function readSplice(scope: ModuleScope, decls: readonly Decl[], splice: Splice): ReadSplice {
  if (splice.kind === "HsQuasiQuote")
    return { splice, calls: [], unknown: [splice.quoter], lacksInput: false, quoted: [] };
  const quoted = findAll(splice, "VarBr", ({ isType }) => isType === true).map(({ name }) => name);
  const types = quoted.map(({ name }) =>
    decls.find((decl) => decl.kind === "DataDecl" && decl.name.name === name),
  );
  const applications = applicationsIn(splice.expr).map((each) => ({
    ...each,
    generator: generatorNamed(scope, each.name, each.first && soleName(each.first)?.name),
  }));
  const known = applications.flatMap(({ generator, name, whole }) => {
    const strings = stringsIn(whole).slice(0, 1);
    return generator
      ? { generator, name: name.name, whole, strings, files: filesRead(scope, generator, strings) }
      : [];
  });
  const texts = [...findAll(splice, "HsQuasiQuote"), ...known.flatMap(({ files }) => files)].map(
    ({ text }) => text,
  );
  const calls = known.map(({ generator, name, strings, files }) => {
    const { language } = generator;
    const described = language
      ? texts.flatMap((text) => inputsOfLanguage(language, text, splice.span))
      : types.flatMap((decl) => (decl ? inputsOfType(decl) : []));
    return { generator, name, files, inputs: [...described, ...strings] };
  });
  // What a known generator takes as an argument, such as its options, makes no declaration.
  const isArgument = ({ span }: Node): boolean =>
    known.some(
      ({ whole }) => whole.span.startOffset < span.startOffset && span.endOffset <= whole.span.endOffset,
    );
  const isGlue = (name: RdrName): boolean => scope.lookupInValidCode(name, "value").at(0)?.package === "base";
  const makesCode = findFirst(splice, ["ExpBr", "TExpBr", "DecBrL", "TypBr", "PatBr"]) !== undefined;
  return {
    splice,
    calls,
    quoted,
    unknown: applications
      .filter(({ generator, name }) => !generator && !isArgument(name) && !isGlue(name))
      .map(({ name }) => name),
    lacksInput:
      makesCode ||
      (calls.length === 0 &&
        findFirst(
          splice,
          "HsVar",
          ({ name }) => isConstructorName(name.name) && !isBuiltInSyntax(name.name),
        ) !== undefined) ||
      calls.some(({ generator: { defines, language, reads }, files }) =>
        reads ? files.length === 0 : language ? texts.length === 0 : defines && types.includes(undefined),
      ),
  };
}
