import { describe, expect, test } from "vitest";
import {
  allAnnotations,
  allComments,
  children,
  descendants,
  exactPrint,
  findAll,
  parseEveryBranch,
  relayout,
  sameTree,
  parseModule,
  unicodeAnn,
} from "../../src/index.js";
import { KINDS, keywordsOfKind } from "../../src/syntax/kinds.js";
import { corpus, place, textAt } from "./helpers.js";

const SEPARATORS = ["AnnComma", "AnnSemi", "AnnVbar"];
const encloses = (outer, inner) =>
  outer.startOffset <= inner.startOffset && inner.endOffset <= outer.endOffset;

function nodesByPlace(root) {
  const nodes = new Map();
  for (const node of descendants(root))
    nodes.set(place(node.span), [...(nodes.get(place(node.span)) ?? []), node]);
  return nodes;
}

function mayOwn(node, { keyword, span }) {
  if (SEPARATORS.includes(keyword) && span.startOffset >= node.span.endOffset) return true;
  return keywordsOfKind(node.kind).some((declared) => [declared, unicodeAnn(declared)].includes(keyword));
}

describe.each(corpus)("$file", ({ file, text }) => {
  const parses = () => parseEveryBranch(text, { file });

  test("parses in full and prints back exactly", () => {
    for (const { ast } of parses()) {
      expect(findAll(ast, "Unparsed")).toEqual([]);
      expect(exactPrint(ast)).toBe(text);
    }
  });

  test("means the same in default layout", () => {
    const { ast } = parseModule(text, { file });
    expect(sameTree(parseModule(exactPrint(relayout(ast)), { file }).ast, ast)).toBe(true);
  });

  test("has each node's children inside it and in order", () => {
    const misplaced = parses()
      .flatMap(({ ast }) => [...descendants(ast)])
      .flatMap((parent) =>
        children(parent).filter(
          ({ span }, index, all) =>
            !encloses(parent.span, span) || (index > 0 && span.startOffset < all[index - 1].span.endOffset),
        ),
      );
    expect(misplaced.map(({ kind, span }) => `${kind} ${place(span)}`)).toEqual([]);
  });

  test("files each keyword under a node whose kind declares it", () => {
    for (const { ast, anns } of parses()) {
      const nodes = nodesByPlace(ast);
      const strays = [...allAnnotations(anns)].filter(
        (annotation) => !nodes.get(place(annotation.owner))?.some((node) => mayOwn(node, annotation)),
      );
      expect(strays.map(({ keyword, span }) => `${keyword} ${place(span)}`)).toEqual([]);
    }
  });

  test("files each comment under the lowest node around it", () => {
    for (const { ast, anns } of parses()) {
      for (const comment of allComments(anns)) {
        const lowest = [...descendants(ast)].findLast(({ span }) => encloses(span, comment.span));
        expect(place(comment.owner)).toBe(place(lowest.span));
        expect(textAt(text, comment.span)).toBe(comment.text);
      }
    }
  });
});

test("the corpus has every kind of node", () => {
  const modules = corpus.map(({ file, text }) => parseModule(text, { file }).ast);
  const seen = new Set(modules.flatMap((ast) => [...descendants(ast)].map(({ kind }) => kind)));
  expect(Object.keys(KINDS).filter((kind) => !seen.has(kind))).toEqual(["Unparsed"]);
});
