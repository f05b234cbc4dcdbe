import {
  parseDeclaration,
  parseDeclarations,
  parseExpression,
  parseImport,
  parsePattern,
  parseStatement,
  parseStatements,
  parseType,
} from "../../parser/index.js";
import {
  parseAlternative,
  parseConstructor,
  parseDerivingClause,
  parseField,
  parseGuards,
} from "../../parser/parts.js";
import { SourceError } from "../../syntax/errors.js";
import type {
  ConDecl,
  ConDeclField,
  Decl,
  Expr,
  GRHS,
  HsDerivingClause,
  ImportDecl,
  Match,
  Node,
  Pat,
  Stmt,
  Type,
} from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { generatedSpan } from "../../syntax/span.js";
import { isList } from "../../traverse/children.js";
import { Composition, type HoleValue, nameIn } from "./compose.js";
import { readSkeleton, type Skeleton } from "./skeleton.js";
import { findPlaceholders, type Placeholders, substitute } from "./substitute.js";

export type { HoleValue };

/** A tag that reads its text as Haskell, with nodes, lists of nodes, names and literals in the holes. */
export type Template<Result> = (strings: TemplateStringsArray, ...values: readonly HoleValue[]) => Result;

/** How templates are read. `generatedBy` names the tool in the spans of their nodes. */
export type TemplateOptions = Pick<ParseOptions, "extensions" | "fixities" | "generatedBy">;

/** One tag for each kind of fragment. */
export interface Templates {
  readonly expr: Template<Expr>;
  readonly pat: Template<Pat>;
  readonly type: Template<Type>;
  readonly stmt: Template<Stmt>;
  readonly stmts: Template<Stmt[]>;
  readonly decl: Template<Decl>;
  readonly decls: Template<Decl[]>;
  readonly importDecl: Template<ImportDecl>;
}

/** The tags that `templates` gives beside those: for the parts of declarations and expressions. */
interface PartTemplates {
  readonly field: Template<ConDeclField>;
  readonly conDecl: Template<ConDecl>;
  readonly alternative: Template<Match>;
  readonly guard: Template<GRHS>;
  readonly derivingClause: Template<HsDerivingClause>;
}

type Parse<N extends Node> = (text: string, options: ParseOptions) => { readonly ast: N | readonly N[] };

interface Parsed {
  readonly roots: readonly Node[];
  readonly placeholders: Placeholders;
}

/** One template in a program, with its parses: names and literals in its holes make its text vary. */
interface TemplateUse {
  readonly skeleton: Skeleton;
  readonly parses: Map<string, Parsed>;
}

const PARSES_KEPT_PER_USE = 64;

function listTemplate<N extends Node>(parse: Parse<N>, options: TemplateOptions): Template<N[]> {
  const { generatedBy = "template", extensions = [] } = options;
  const uses = new WeakMap<TemplateStringsArray, TemplateUse>();

  function read(
    { skeleton, parses }: TemplateUse,
    values: readonly HoleValue[],
    spellsVariables: boolean,
  ): Parsed {
    const composition = new Composition(skeleton, values, generatedBy, spellsVariables);
    const { text, holes } = composition;
    const key = `${holes.map(({ position, start, end, sort }) => `${position} ${start} ${end} ${sort}`).join()}\n${text}`;
    const known = parses.get(key);
    if (known) return known;
    const hasHash = holes.some(({ start, end }) => /[\w'"]#+$/.test(text.slice(start, end)));
    const { ast } = parse(text, {
      ...options,
      generatedBy,
      extensions: hasHash ? [...extensions, "MagicHash"] : extensions,
    });
    const roots = isList(ast) ? ast : [ast];
    const parsed = { roots, placeholders: findPlaceholders(roots, composition) };
    if (parses.size === PARSES_KEPT_PER_USE) parses.clear();
    parses.set(key, parsed);
    return parsed;
  }

  function readEitherWay(use: TemplateUse, values: readonly HoleValue[]): Parsed {
    try {
      return read(use, values, false);
    } catch (error) {
      if (!(error instanceof SourceError) || !values.some(nameIn)) throw error;
      return read(use, values, true);
    }
  }

  return (strings, ...values) => {
    if (!isList(strings?.raw))
      throw new TypeError("a template is a tag: write expr`f x`. To parse a string, use parseExpression");
    const use = uses.get(strings) ?? { skeleton: readSkeleton(strings.raw), parses: new Map() };
    uses.set(strings, use);
    const { roots, placeholders } = readEitherWay(use, values);
    return substitute(roots, placeholders, values, generatedBy) as N[];
  };
}

function nodeTemplate<N extends Node>(parse: Parse<N>, options: TemplateOptions): Template<N> {
  const template = listTemplate(parse, options);
  return (strings, ...values) => {
    const nodes = template(strings, ...values);
    if (nodes.length === 1) return nodes[0];
    const span = generatedSpan(options.generatedBy ?? "template");
    throw new SourceError(`this template makes one node, not a list of ${nodes.length}`, span);
  };
}

/** The tags, for Haskell that needs extensions or fixities, or for a tool that signs its nodes. */
export function templates(options: TemplateOptions): Templates & PartTemplates {
  return {
    expr: nodeTemplate<Expr>(parseExpression, options),
    pat: nodeTemplate<Pat>(parsePattern, options),
    type: nodeTemplate<Type>(parseType, options),
    stmt: nodeTemplate<Stmt>(parseStatement, options),
    stmts: listTemplate<Stmt>(parseStatements, options),
    decl: nodeTemplate<Decl>(parseDeclaration, options),
    decls: listTemplate<Decl>(parseDeclarations, options),
    importDecl: nodeTemplate<ImportDecl>(parseImport, options),
    field: nodeTemplate<ConDeclField>(parseField, options),
    conDecl: nodeTemplate<ConDecl>(parseConstructor, options),
    alternative: nodeTemplate<Match>(parseAlternative, options),
    guard: nodeTemplate<GRHS>(parseGuards, options),
    derivingClause: nodeTemplate<HsDerivingClause>(parseDerivingClause, options),
  };
}

const standard = templates({});

/** An expression: expr`fromMaybe ${fallback} ${value}`. */
export const expr = standard.expr;
/** A pattern: pat`Just ${inner}`. */
export const pat = standard.pat;
/** A type: type`Maybe ${inner}`. */
export const type = standard.type;
/** A statement: stmt`${name} <- ${action}`. */
export const stmt = standard.stmt;
/** Statements, one to a line. */
export const stmts = standard.stmts;
/** A declaration: decl`${name} = ${body}`. */
export const decl = standard.decl;
/** Declarations, such as a signature and its binding. */
export const decls = standard.decls;
/** An import: importDecl`import ${moduleName} (${items})`. */
export const importDecl = standard.importDecl;

/** A record's field: field`${name} :: Maybe Int`. */
export const field = standard.field;

/** A constructor, in either syntax: conDecl`Other ${payload}`. */
export const conDecl = standard.conDecl;

/** An alternative of a `case`: alternative`Nothing -> ${fallback}`. */
export const alternative = standard.alternative;

/** A guarded right-hand side. Its place decides between `=` and `->`: guard`| otherwise = ${body}`. */
export const guard = standard.guard;

/** A deriving clause: derivingClause`deriving stock (${classes})`. */
export const derivingClause = standard.derivingClause;
