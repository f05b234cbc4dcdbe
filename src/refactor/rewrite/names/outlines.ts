// Finds, mostly from text alone, the few modules of a project that define or pass on the names of some rules.
import { parseModule } from "../../../parser/index.js";
import { isConstructorName, isOperatorName } from "../../../syntax/names.js";
import { withoutCommentsAndStrings } from "../../project/fixities.js";
import { codeOf, type ProjectSource } from "../../project/source.js";
import {
  declaredModuleName,
  mayListMembers,
  mayReexportModules,
  mentions,
  namePattern,
} from "../../project/text-search.js";
import { bindersOf } from "../../scope/index.js";
import type { Outline } from "./exports.js";
import { type Defined, ownDefinitions } from "./module-names.js";

/** The lines of each declaration that can define constructors, fields or methods. */
const TYPE_DECLARATION = /^(?:data|newtype|class|type|pattern|foreign)\s.*(?:\r?\n(?:[ \t#-].*)?)*/gm;

/** A quick test that is true of nearly every module that defines a name, and of few others. */
export function definitionTest(name: string): (code: string) => boolean {
  const word = isOperatorName(name) ? String.raw`(?<=[\s(])${namePattern(name)}(?=[\s)])` : namePattern(name);
  const atTopLevel = new RegExp(
    String.raw`^(?!import|module|instance|deriving)(?:[\p{L}(_][^=:\n]*?)?${word}`,
    "mu",
  );
  const asMember = String.raw`${word}\)?\s*(?:,\s*\S+\s*)*(?:::|∷)`;
  const asConstructor = String.raw`^(?:data|newtype)\s[^]*?(?:[=|.]|=>)\s*${word}|\x60${word}`;
  const forms = isOperatorName(name)
    ? [word]
    : isConstructorName(name)
      ? [asMember, asConstructor]
      : [asMember];
  const inDeclaration = new RegExp(forms.join("|"), "u");
  const inHead = new RegExp(String.raw`^\w+\s+(?:\w+\s+)?(?:.*=>\s*)?${word}`, "u");
  return (code) =>
    code.includes(name) &&
    ((!isConstructorName(name) && atTopLevel.test(code)) ||
      (code.match(TYPE_DECLARATION) ?? []).some((lines) => inHead.test(lines) || inDeclaration.test(lines)));
}

/** The code before the first declaration that follows every import, as a string of its own. */
export function headerOf(code: string): string {
  const declaration = /\n[\p{Ll}(_]/gu;
  const lastImport = code.lastIndexOf("\nimport ");
  declaration.lastIndex = lastImport >= 0 ? lastImport + 1 : Math.max(code.search(/^module\b/m), 0) + 1;
  let found = declaration.exec(code);
  while (found && lastImport < 0 && !/\bwhere\b/.test(code.slice(0, found.index)))
    found = declaration.exec(code);
  return structuredClone(code.slice(0, found?.index));
}

/** Parses only the declarations that pass a test, whichever CPP branch they are in. */
function definitionsIn(
  source: ProjectSource,
  code: string,
  names: ReadonlySet<string>,
  isLikely: (code: string) => boolean,
): Defined[] {
  const pragmas = code.match(/^\{-#\s*LANGUAGE[^]*?#-\}/gim) ?? [];
  const declarations = withoutCommentsAndStrings(code)
    .replace(/^#.*/gm, "")
    .split(/\n(?=\S)/)
    .filter(isLikely);
  const { ast } = parseModule([...pragmas, ...declarations].join("\n"), {
    extensions: source.options?.extensions,
    tolerant: true,
  });
  const definedAs = ownDefinitions(ast);
  const all = [...new Set([...names, ...bindersOf(ast).map(({ name }) => name)])].flatMap(definedAs);
  return all.filter(({ name, fields = [] }) => [name, ...fields].some((each) => names.has(each)));
}

/** Outlines the modules of a project as far as these names are concerned. */
export function outlinesOf(sources: readonly ProjectSource[], names: ReadonlySet<string>): Outline[] {
  const tests = [...names].map(definitionTest);
  const isLikely = (code: string): boolean => tests.some((test) => test(code));
  const drafts = sources.flatMap((source) => {
    if (/-boot$/.test(source.path)) return [];
    const code = codeOf(source);
    const definitions = isLikely(code) ? structuredClone(definitionsIn(source, code, names, isLikely)) : [];
    return { source, module: structuredClone(declaredModuleName(code)), header: headerOf(code), definitions };
  });
  const parents = [
    ...new Set(drafts.flatMap(({ definitions }) => definitions.flatMap(({ parent }) => parent ?? []))),
  ];
  return drafts.map(({ source, module, header, definitions }) => {
    const exportList = header.slice(0, header.search(/^import\s|$(?![^])/m));
    const mayExport =
      definitions.length > 0 ||
      mayReexportModules(header) ||
      [...names].some((name) => mentions(exportList, name)) ||
      parents.some((parent) => mayListMembers(exportList, parent));
    return mayExport
      ? { module, header, extensions: source.options?.extensions, definitions }
      : { module, definitions };
  });
}
