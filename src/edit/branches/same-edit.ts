// Most edits of a file with CPP lie outside its conditionals. Then one printing serves every configuration.
import { sourceOf } from "../../annotations/index.js";
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { sameFixity } from "../../syntax/fixity.js";
import type { Namespace } from "../../syntax/names.js";
import type { Decl, HsModule, Node, RdrName } from "../../syntax/nodes/index.js";
import { operatorOf } from "../../syntax/sole-name.js";
import { children } from "../../traverse/children.js";
import { findAll } from "../../traverse/find.js";
import { sameTree } from "../tree/equality.js";

/** One configuration of a module, and what an edit made of it. */
export interface Edit {
  readonly original: HsModule;
  readonly edited: HsModule;
}

/** The declarations that an edit changed in place; undefined if it did more, or if CPP has a hand in any. */
function changedInPlace({ original, edited }: Edit): Decl[] | undefined {
  const { decls } = original;
  const keys = ["span", "pragmas", "name", "exportList", "imports"] as const;
  if (edited.decls.length !== decls.length || !sameTree({ ...edited, decls }, original)) return undefined;
  if (keys.some((key) => edited[key] !== original[key])) return undefined;
  const { hidden, expansions } = sourceOf(original) as ParsedSource;
  const changed = edited.decls.filter((decl, index) => decl !== decls[index]);
  const isClear = ({ span: { startOffset, endOffset } }: Decl): boolean =>
    ![...hidden, ...expansions].some(({ start }) => startOffset <= start && start < endOffset);
  const isInPlace = edited.decls.every((decl, index) => decl.span === decls[index].span);
  return isInPlace && changed.every(isClear) ? changed : undefined;
}

type Operator = readonly [RdrName, Namespace];

function operatorsOf(node: Node): Operator[] {
  const name = node.kind === "ConPat" && node.infix ? node.name : operatorOf(node);
  return name ? [[name, node.kind === "HsOpTy" ? "type" : "value"]] : [];
}

/** The operators whose fixities decide where some code needs parentheses. */
function nestedOperators(decl: Decl): Operator[] {
  return findAll(decl, ["OpApp", "HsOpTy", "ConPat", "SectionL", "SectionR", "NegApp"]).flatMap((node) => {
    const nested = children(node).filter((child) => child.kind === "NegApp" || operatorsOf(child).length > 0);
    return nested.length > 0 ? [node, ...nested].flatMap(operatorsOf) : [];
  });
}

/** Whether the text that holds one configuration's edit is sure to hold another's. */
export function isSameEdit(a: Edit, b: Edit): boolean {
  const [ours, theirs] = [changedInPlace(a), changedInPlace(b)];
  if (!ours || ours.length !== theirs?.length) return false;
  const [here, there] = [a, b].map(({ original }) => sourceOf(original) as ParsedSource);
  if (JSON.stringify(here.extensions) !== JSON.stringify(there.extensions)) return false;
  const nestsAlike = ([name, namespace]: Operator): boolean =>
    sameFixity(here.fixities.likeliest(name, namespace), there.fixities.likeliest(name, namespace));
  return ours.every(
    (decl, index) =>
      decl.span.startOffset === theirs[index].span.startOffset &&
      decl.span.endOffset === theirs[index].span.endOffset &&
      sameTree(decl, theirs[index]) &&
      nestedOperators(decl).every(nestsAlike),
  );
}
