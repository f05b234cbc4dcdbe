// The refactorings that a trial picks from, each at a random place of a program.

import {
  addSignatures,
  changeParameters,
  createProject,
  tidyExtensions,
  extract,
  findAll,
  inline,
  moveDefinition,
  parseModule,
  type ProjectChange,
  removeUnused,
  type Span,
  tidyImports,
} from "../../src/index.js";

export type Texts = ReadonlyMap<string, string>;
export type Picker = <Item>(items: readonly Item[]) => Item;

export interface Step {
  readonly title: string;
  readonly run: () => ProjectChange;
}

const MAIN = "Main.hs";

function stepsOn(texts: Texts, pick: Picker, fresh: string): Record<string, () => Step> {
  const project = createProject(Array.from(texts, ([path, text]) => ({ path, text })));
  const { ast } = parseModule(texts.get(MAIN) as string);
  const placeOf = ({
    startLine: line,
    startCol: column,
  }: Span): { path: string; line: number; column: number } => ({ path: MAIN, line, column });
  const binders = [
    ...findAll(ast, "Match").flatMap(({ name }) => name ?? []),
    ...findAll(ast, ["SynDecl", "PatSynBind"]).map(({ name }) => name),
  ];
  const functions = ast.decls.flatMap((decl) =>
    decl.kind === "FunBind" ? (decl.matches[0].name?.name ?? []) : [],
  );
  const extraction = (from: Span, to: Span): Step => {
    const options = { to: pick(["top", "local"] as const), all: pick([false, true]) };
    const range = { path: MAIN, start: placeOf(from), end: { line: to.endLine, column: to.endCol } };
    return {
      title: `extract ${from.startLine}:${from.startCol}-${to.endLine}:${to.endCol} ${JSON.stringify(options)}`,
      run: () => extract(project, range, fresh, options),
    };
  };
  return {
    inline() {
      const { name, span } = pick(binders);
      return { title: `inline ${name}`, run: () => inline(project, placeOf(span)) };
    },
    "inline --here"() {
      const { name, span } = pick(
        findAll(ast, "HsVar", (use) => binders.some((each) => each.name === use.name.name)),
      ).name;
      return {
        title: `inline ${name} --here, on line ${span.startLine}`,
        run: () => inline(project, placeOf(span), { here: true }),
      };
    },
    "inline --keep"() {
      const name = pick(functions);
      return { title: `inline ${name} --keep`, run: () => inline(project, name, { keep: true }) };
    },
    "extract an expression"() {
      const { span } = pick(
        findAll(ast, ["HsPar", "OpApp", "HsOverLit", "HsLit", "ExplicitTuple", "ExplicitList"]),
      );
      return extraction(span, span);
    },
    "extract statements"() {
      const { statements } = pick(findAll(ast, "HsDo"));
      const first = pick(statements);
      return extraction(first.span, pick(statements.slice(statements.indexOf(first))).span);
    },
    move() {
      const name = pick(functions);
      return { title: `move ${name}`, run: () => moveDefinition(project, name, "Elsewhere") };
    },
    "change-parameters"() {
      const constructors = findAll(ast, "ConDeclH98").map(({ name }) => name);
      const { name, span } = pick([...binders, ...constructors]);
      const change = pick([
        { order: [2, 1] },
        { remove: pick([1, 2]) },
        { add: `${fresh} :: Int = 2 ^ 64`, at: pick([1, undefined]) },
      ]);
      return {
        title: `change-parameters ${name} ${JSON.stringify(change)}`,
        run: () => changeParameters(project, placeOf(span), change),
      };
    },
    "tidy up": () =>
      pick([
        { title: "add-signatures --local", run: () => addSignatures(project, { local: true }) },
        { title: "tidy-imports --explicit", run: () => tidyImports(project, { explicit: true }) },
        { title: "unused", run: () => removeUnused(project) },
        { title: "tidy-extensions", run: () => tidyExtensions(project) },
      ]),
  };
}

/** `fresh` is a name that the program does not have. */
export function randomStep(texts: Texts, pick: Picker, fresh: string): Step & { readonly kind: string } {
  const [kind, make] = pick(Object.entries(stepsOn(texts, pick, fresh)));
  return { kind, ...make() };
}
