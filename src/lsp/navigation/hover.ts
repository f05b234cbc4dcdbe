import { type Hover, type HoverParams, MarkupKind } from "vscode-languageserver/node";
import { haddockComments } from "../../edit/tree/comments.js";
import { declarationsOf } from "../../edit/tree/declarations.js";
import { isParsed } from "../../exactprint/arrange/twins.js";
import { docsOf } from "../../exactprint/comments/documentation.js";
import type { Definition } from "../../semantics/definition.js";
import type { ModuleExports } from "../../semantics/modules/exports.js";
import { referentOf } from "../../semantics/names/referent.js";
import type { Declaration } from "../../semantics/places.js";
import { distinctBy } from "../../syntax/collections.js";
import { isBuiltInSyntax, prefixForm } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { isSignature } from "../../traverse/declared-names.js";
import { hasSort } from "../../traverse/sorts.js";
import type { Caret, NameAt } from "../../types/search/caret.js";
import { typedCodeAt, typeLinesOf } from "../../types/search/types-at.js";
import { declarationOf } from "../declaration.js";
import type { Session } from "../session.js";
import { meaningsOf } from "./definition.js";
import { excerpt } from "./excerpts.js";
import { escapedForMarkdown, fenced, markdownOf, proseOf } from "./haddock.js";

/** What is shown of one thing. */
interface Card {
  readonly code: string;
  readonly comments: readonly string[];
  readonly origin?: string;
}

const FIXITY_KEYWORDS = { left: "infixl", right: "infixr", none: "infix" };

/** The nodes that declare a name, its signature first. A variable of a pattern or a type has none of its own. */
function declaringNodes({ ancestors }: Declaration, { name, namespace, sort }: Definition): Node[] {
  const isDeclaring = (node: Node): boolean =>
    hasSort(node, "declaration") || node.kind.startsWith("ConDecl");
  const index = ancestors.findIndex(isDeclaring);
  const [own, holder] = [ancestors[index], ancestors[index + 1]];
  const isBinding = own?.kind === "PatBind" || (own?.kind === "FunBind" && ancestors[0].kind === "Match");
  if (!own || (sort === "local" && (!isBinding || namespace === "type"))) return [];
  const beside = holder && "decls" in holder ? declarationsOf(holder, name).filter(isSignature) : [];
  const signatures = beside.filter(({ kind }) => (kind === "StandaloneKindSig") === (namespace === "type"));
  return [...new Set([...signatures, own])];
}

function commentsOn(nodes: readonly Node[], { ancestors }: Declaration, { sort }: Definition): string[] {
  if (sort === "local") return nodes.flatMap(haddockComments).map(({ text }) => text);
  const outermost = new Set([...nodes.filter((node) => hasSort(node, "declaration")), ancestors.at(-2)]);
  const docs = [...outermost].filter(isParsed).flatMap(docsOf);
  const lines = docs.filter(({ subjects }) => nodes.includes(subjects[0])).flatMap((doc) => doc.lines);
  return distinctBy(lines, ({ start }) => start).map(({ text }) => text);
}

function cardOf(
  session: Session,
  definition: Definition,
  { own, here }: ReturnType<typeof typeLinesOf>,
): Card {
  const { name, sort, module, parent, fixity } = definition;
  const declaration = declarationOf(session.workspace, definition);
  const nodes = declaration ? declaringNodes(declaration, definition) : [];
  const written = nodes.filter(({ kind }) => kind !== "FunBind" && kind !== "PatBind").map(excerpt);
  const infix = fixity && `${FIXITY_KEYWORDS[fixity.associativity]} ${fixity.precedence} ${name}`;
  const what = `${sort[0].toUpperCase()}${sort.slice(1)}`;
  const home = `${module}${definition.package ? ` (${definition.package})` : ""}`;
  const origin =
    sort === "unknown" ? `From ${home}` : `${what}${parent ? ` of ${parent},` : ""} defined in ${home}`;
  return {
    code: [
      ...(written.length > 0 ? written : [own ? `${prefixForm(name)} :: ${own}` : prefixForm(name)]),
      ...(here ? [`-- here: ${here}`] : []),
      ...(infix ? [infix] : []),
    ].join("\n"),
    comments: declaration ? commentsOn(nodes, declaration, definition) : [],
    origin: sort === "local" ? `Local, bound on line ${definition.span?.startLine}` : origin,
  };
}

function cardsOfName(session: Session, cursor: Caret, name: NameAt): Card[] {
  const cards = meaningsOf(name).map((each) => cardOf(session, each, typeLinesOf(cursor, name, each)));
  const referent = cards.length === 0 && name.uses.length > 0 ? referentOf(name.uses[0]) : undefined;
  if (referent?.kind !== "unknown") return cards;
  return [
    { code: prefixForm(name.name), comments: [], origin: `Its definition is not known: ${referent.reason}` },
  ];
}

function cardOfModule({ workspace }: Session, { module, file }: ModuleExports): Card {
  const tree = file && workspace.namesOf(file).at(0)?.module;
  const comments = tree ? haddockComments(tree).map(({ text }) => text) : [];
  return { code: `module ${module}`, comments, origin: file?.path };
}

export function hover(session: Session, params: HoverParams): Hover | null {
  const cursor = session.caretAt(params);
  const module = cursor?.module();
  const name = module ? undefined : cursor?.name();
  const isPastName = name !== undefined && name.endOffset === cursor?.offset;
  const code =
    cursor &&
    !module &&
    (!name || isBuiltInSyntax(name.name) || (isPastName && name.definitions.length === 0))
      ? typedCodeAt(cursor)
      : undefined;
  const cards: Card[] = code
    ? [
        {
          code: `${excerpt(code.node).includes("\n") ? "_" : excerpt(code.node)} :: ${code.type}`,
          comments: [],
        },
      ]
    : cursor && name
      ? cardsOfName(session, cursor, name)
      : (module?.modules.map((each) => cardOfModule(session, each)) ?? []);
  const place = code?.node.span ?? name ?? module?.node.span;
  if (!cursor || !place || cards.length === 0) return null;
  const { showsMarkdown } = session.abilities;
  const parts = cards.flatMap(({ code, comments, origin }) =>
    showsMarkdown
      ? [fenced(code), markdownOf(proseOf(comments)), origin && escapedForMarkdown(origin)]
      : [code, proseOf(comments), origin],
  );
  return {
    contents: {
      kind: showsMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
      value: parts.filter(Boolean).join("\n\n"),
    },
    range: session.workspace.linesOf(cursor.file).rangeOf(place),
  };
}
