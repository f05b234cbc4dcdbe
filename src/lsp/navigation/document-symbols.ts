import type { DocumentSymbol, DocumentSymbolParams, SymbolInformation } from "vscode-languageserver/node";
import { oneLine } from "../../edit/header/placement.js";
import { nodesAround, rangeOfNode } from "../../edit/tree/ranges.js";
import { definitionsOf, type Introduced } from "../../scope/definitions.js";
import { instanceHead } from "../../semantics/summary.js";
import { distinctBy, groupBy } from "../../syntax/collections.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import { definedNames, describedNames, isSignature } from "../../traverse/declared-names.js";
import type { Lines, TextOffsets } from "../lines.js";
import type { Session } from "../session.js";
import { SYMBOL_KINDS } from "./symbol-kinds.js";

const MEMBERS = new Set<Node["kind"]>(["ConDeclH98", "ConDeclGADT", "ConDeclField", "ClassOpSig", "FamDecl"]);

class Outline {
  constructor(private readonly lines: Lines) {}

  of(decls: readonly Decl[]): DocumentSymbol[] {
    const defined = new Set(decls.flatMap(definedNames));
    const signatures = groupBy(
      decls.filter(isSignature).flatMap((decl) => describedNames(decl).map((name) => ({ name, decl }))),
      ({ name }) => name,
    );
    return decls.flatMap((decl, index) => {
      const head = instanceHead(decl);
      if (head) return this.instance(decl, head);
      // In a boot file, or while its code is broken, a function has only its signature.
      if (decl.kind === "TypeSig") {
        const lone = decl.names.filter(({ name }) => !defined.has(name));
        return lone.map(({ name, span }) => this.symbol(name, "function", decl.span, span));
      }
      const all = definitionsOf(decl);
      const heads = decl.kind === "PatBind" ? all : all.slice(0, 1);
      return heads.map(({ binder: { name, span }, sort }): DocumentSymbol => {
        const signature = signatures.get(name)?.at(0)?.decl;
        const { startOffset } = (signature && signature === decls[index - 1] ? signature : decl).span;
        return {
          ...this.symbol(name, sort, { startOffset, endOffset: decl.span.endOffset }, span),
          ...(signature && "type" in signature && { detail: oneLine(signature.type) }),
          children: this.members(decl, all.slice(heads.length)),
        };
      });
    });
  }

  private instance(decl: Decl, head: Node): DocumentSymbol {
    const methods = (decl.kind === "ClsInstDecl" ? decl.decls : []).flatMap((inner) =>
      (inner.kind === "FunBind" ? definitionsOf(inner) : []).map(({ binder }) =>
        this.symbol(binder.name, "method", inner.span, binder.span),
      ),
    );
    return {
      ...this.symbol(`instance ${oneLine(head)}`, "instance", decl.span, head.span),
      children: [...methods, ...this.members(decl, definitionsOf(decl))],
    };
  }

  private members(decl: Decl, members: readonly Introduced[]): DocumentSymbol[] {
    return distinctBy(members, ({ binder }) => binder.name).map(({ binder, sort }) => {
      const whole = nodesAround(decl, rangeOfNode(binder)).findLast(({ kind }) => MEMBERS.has(kind));
      return this.symbol(binder.name, sort, (whole ?? binder).span, binder.span);
    });
  }

  private symbol(
    name: string,
    sort: keyof typeof SYMBOL_KINDS,
    whole: TextOffsets,
    named: TextOffsets,
  ): DocumentSymbol {
    const [range, selectionRange] = [this.lines.rangeOf(whole), this.lines.rangeOf(named)];
    return { name, kind: SYMBOL_KINDS[sort], range, selectionRange };
  }
}

export function documentSymbols(
  session: Session,
  { textDocument }: DocumentSymbolParams,
): DocumentSymbol[] | SymbolInformation[] {
  const file = session.fileOf(textDocument);
  if (!file) return [];
  const outline = new Outline(session.workspace.linesOf(file));
  const symbols = distinctBy(
    session.workspace.namesOf(file).flatMap(({ module }) => outline.of(module.decls)),
    ({ name, selectionRange: { start } }) => `${start.line} ${start.character} ${name}`,
  ).sort((a, b) => a.selectionRange.start.line - b.selectionRange.start.line);
  if (session.abilities.nestsSymbols) return symbols;
  const flat = (
    { name, kind, range, children = [] }: DocumentSymbol,
    containerName?: string,
  ): SymbolInformation[] => [
    { name, kind, location: { uri: textDocument.uri, range }, containerName },
    ...children.flatMap((child) => flat(child, name)),
  ];
  return symbols.flatMap((symbol) => flat(symbol));
}
