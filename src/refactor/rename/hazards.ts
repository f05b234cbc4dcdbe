import { isOperatorName } from "../../syntax/names.js";
import type { HsModule, HsQuasiQuote, Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants, findAll } from "../../traverse/index.js";
import { summarizeFixities } from "../project/fixities.js";
import type { Entity } from "./entity.js";
import { DoubtError, RenameError } from "./errors.js";
import type { ModuleVersion } from "./module-version.js";
import type { ProjectFile } from "./project-file.js";
import type { Project } from "./project.js";
import type { Target } from "./target.js";
import { mentions, namePattern } from "../project/text-search.js";

/** Template Haskell functions that make a name from a string. */
const NAME_MAKERS = ["mkName", "lookupValueName", "lookupTypeName", "dyn"];

/** The names that `RebindableSyntax` and `QualifiedDo` use without their being written. */
const REBINDABLE = `>>= >> fail return pure fmap <*> join mfix guard mzip ifThenElse fromInteger fromRational
  fromString fromLabel fromList fromListN toList negate == - >= enumFrom enumFromTo enumFromThen enumFromThenTo
  getField setField arr >>> first app ||| loop`;

const MACRO_DEFINITION = /^#[ \t]*define[ \t]+\w+(\([^)\n]*\))?((?:.*\\\r?\n)*.*)/gm;

/** Whether the target can be named in this file. For one with syntax errors, the imports in its text decide. */
function isVisibleIn(project: Project, target: Target, file: ProjectFile): boolean {
  if (file.unit === target.file.unit) return true;
  const reachable =
    file.parseErrors.length === 0
      ? file.versions.flatMap((version) => project.visible(version, target.name))
      : summarizeFixities(file.text)
          .imports.flatMap((module) => project.finder.find(file, module))
          .flatMap((imported) => project.exportsOf(imported, target.name));
  return reachable.some((entity) => target.includes(entity));
}

/** All of a module, or for a local only the declarations that bind it. */
function reachOf(target: Target, module: HsModule): readonly Node[] {
  const binds = ({ span }: Node, { span: binder }: Entity): boolean =>
    binder !== undefined && span.startOffset <= binder.startOffset && binder.startOffset < span.endOffset;
  return module.decls.filter(
    (decl) => !target.isLocal || target.entities.some((entity) => binds(decl, entity)),
  );
}

/** Quoters splice code after `$` or within braces: `$name`, `#{name}`, `{show name}`. */
function inQuasiQuote({ text, span, quoter }: HsQuasiQuote, name: string): RenameError | undefined {
  if (isOperatorName(name) ? !text.split(/[\s(){}]/).includes(name) : !mentions(text, name)) return undefined;
  const interpolated = new RegExp(String.raw`(?:\$(?:\w+:)?|(?:\$\(|\{)[^{}"\n]*)${namePattern(name)}`, "u");
  if (quoter.name !== "r" && interpolated.test(text))
    return new DoubtError(`cannot tell whether this quasi-quote uses \`${name}\``, span);
  return new RenameError(`this quasi-quote has \`${name}\` in its text, which is left as it is`, span);
}

function inNode(node: Node, { name, main }: Target, file: ProjectFile): RenameError | undefined {
  const doubt = (holds: boolean, what: string, span: Span = node.span): DoubtError | undefined =>
    holds ? new DoubtError(`cannot tell whether ${what} \`${name}\``, span) : undefined;
  const quoted = JSON.stringify(name);
  switch (node.kind) {
    case "Unparsed": {
      const error = file.parseErrors.find(({ span }) => span.startOffset >= node.span.startOffset);
      const cause = error && error.span.startOffset <= node.span.endOffset + 1 ? ` (${error.reason})` : "";
      return doubt(mentions(node.text, name), `this code, which could not be parsed${cause}, uses`);
    }
    case "HsQuasiQuote":
      return inQuasiQuote(node, name);
    case "HsOverLabel":
      return doubt(main.sort === "field" && node.label === name, "this label means the field");
    case "HsTyLit":
      return doubt(main.sort === "field" && node.text === quoted, "this string means the field");
    case "HsApp": {
      const makesName = node.fn.kind === "HsVar" && NAME_MAKERS.includes(node.fn.name.name);
      return doubt(
        makesName && node.argument.kind === "HsLit" && node.argument.text === quoted,
        "this string means",
      );
    }
    default:
      return undefined;
  }
}

function inMacros(file: ProjectFile, name: string): DoubtError[] {
  return [...file.text.matchAll(MACRO_DEFINITION)]
    .filter(([, parameters = "", body]) => mentions(body, name) && !mentions(parameters, name))
    .map(
      ({ 0: line, index }) =>
        new DoubtError(
          `cannot tell whether this macro uses \`${name}\``,
          file.spanOf(index, index + line.length),
        ),
    );
}

function inCompilerOptions(file: ProjectFile, name: string): DoubtError[] {
  const entryPoint = new RegExp(
    String.raw`\{-#\s*OPTIONS[^#]*-main-is\s+(?:\S+\.)?${namePattern(name)}`,
    "gu",
  );
  return [...file.text.matchAll(entryPoint)].map(
    ({ 0: pragma, index }) =>
      new DoubtError(
        `cannot tell whether this -main-is means \`${name}\``,
        file.spanOf(index, index + pragma.length),
      ),
  );
}

function inRebindableSyntax(version: ModuleVersion, project: Project, target: Target): DoubtError[] {
  const { name } = target;
  const means = (qualifier?: string): boolean =>
    project.lookup(version, { name, qualifier }, "value").some((entity) => target.includes(entity));
  const users: Node[] = version.has("RebindableSyntax") && means() ? [version.ast] : [];
  users.push(...findAll(version.ast, "HsDo", ({ qualifier }) => qualifier !== undefined && means(qualifier)));
  return users.map(
    ({ span }) => new DoubtError(`rebindable syntax may use \`${name}\` here without naming it`, span),
  );
}

/** The names that lens and its like derive from this one. */
function derivedNames({ name, sort }: Entity): string[] {
  const lowered = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
  if (sort === "constructor") return [`_${name}`];
  if (sort === "type") return [`Has${name}`, `As${name}`];
  const unprefixed = /^_?\p{Ll}+(\p{Lu}.*)/u.exec(name)?.[1];
  return [
    ...(name.startsWith("_") ? [name.slice(1)] : []),
    ...(unprefixed ? [lowered(unprefixed)] : []),
    `${name}L`,
  ];
}

/** A splice such as `makeLenses ''T` defines names after those in `T`, which the rename would change unseen. */
function inSplices(project: Project, target: Target): RenameError[] {
  return target.entities.flatMap((entity) => {
    const type = entity.sort === "type" ? entity.name : entity.parent;
    if (!type || entity.sort === "method") return [];
    const quotesType = (splice: Node): boolean =>
      findAll(splice, "VarBr", ({ name }) => name.name === type).length > 0;
    const files = project
      .mentioning(type)
      .filter(({ text }) => new RegExp(String.raw`''(?:\S+\.)?${namePattern(type)}`, "u").test(text));
    return files
      .filter((file) => isVisibleIn(project, target, file))
      .flatMap(({ versions }) => versions.flatMap(({ ast }) => ast.decls))
      .filter((decl) => decl.kind === "SpliceDecl" && quotesType(decl))
      .flatMap((splice) => spliceHazard(splice, entity, project) ?? []);
  });
}

function spliceHazard(splice: Node, entity: Entity, project: Project): RenameError | undefined {
  const makesOptics = findAll(splice, "HsVar", ({ name }) => /^make(?!Acid)/.test(name.name)).length > 0;
  const derived = makesOptics
    ? derivedNames(entity).find((name) => project.mentioning(name).length > 0)
    : undefined;
  if (derived)
    return new DoubtError(
      `this splice may define \`${derived}\` after \`${entity.name}\`; its uses would not follow`,
      splice.span,
    );
  return entity.sort === "type"
    ? undefined
    : new RenameError(`what this splice generates may depend on the name \`${entity.name}\``, splice.span);
}

function inFile(project: Project, target: Target, file: ProjectFile): RenameError[] {
  if (!isVisibleIn(project, target, file)) return [];
  if (file.versions.length === 0) {
    const [{ reason, span }] = file.parseErrors;
    return [new DoubtError(`${reason}; so cannot tell how this file uses \`${target.name}\``, span)];
  }
  const found: RenameError[] = [
    ...inMacros(file, target.name),
    ...(target.isLocal ? [] : inCompilerOptions(file, target.name)),
  ];
  for (const { ast } of file.versions) {
    for (const decl of reachOf(target, ast)) {
      if (!file.text.slice(decl.span.startOffset, decl.span.endOffset).includes(target.name)) continue;
      for (const node of descendants(decl)) {
        const hazard = inNode(node, target, file);
        if (hazard) found.push(hazard);
      }
    }
  }
  return found;
}

/** Uses of the target that may hide where there is no name node to change. All but `DoubtError`s are warnings. */
export function findHazards(project: Project, target: Target): RenameError[] {
  if (target.isLocal) return inFile(project, target, target.file);
  const { name } = target;
  const concerned = project.files.filter((file) => file.mentions(name) || file.hasFailed);
  const rebinding = REBINDABLE.split(/\s+/).includes(name)
    ? project.files.flatMap(({ versions }) => versions)
    : [];
  return [
    ...concerned.flatMap((file) => inFile(project, target, file)),
    ...inSplices(project, target),
    ...rebinding.flatMap((version) => inRebindableSyntax(version, project, target)),
  ];
}
