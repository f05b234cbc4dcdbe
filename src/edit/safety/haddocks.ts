// Checks that each Haddock comment documents what it did.
import { sourceOf } from "../../annotations/parsed-source.js";
import { areRelated } from "../../exactprint/arrange/neighbours.js";
import { isParsed, type ParsedNode } from "../../exactprint/arrange/twins.js";
import {
  descendsFrom,
  type Doc,
  docsOf,
  Lineage,
  subjectsIn,
} from "../../exactprint/comments/documentation.js";
import { groupBy } from "../../syntax/collections.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { normalize } from "./normalize.js";
import { CommentRequests, wording } from "./requests.js";
import { quote, spanOfTrivia, UnsafeEditError } from "./unsafe-edit-error.js";
import type { Versions } from "./versions.js";

const docsIn = ({ decls }: HsModule): Doc[] => decls.filter(isParsed).flatMap(docsOf);
const openingOf = ({ lines }: Doc): string => wording(lines[0].text);
const textOf = ({ lines }: Doc): string => lines.map(({ text }) => wording(text)).join("\n");

/** A signature and its binding are one thing to Haddock. */
function isSameThing(node: Node, old: ParsedNode): boolean {
  return descendsFrom(node, old) || areRelated(node, old);
}

export function checkHaddocks({ original, edited, reread, text }: Versions): void {
  const source = original && sourceOf(original);
  const before = source && source === sourceOf(edited) ? docsIn(original) : [];
  if (!original || !source || before.length === 0) return;
  // The two trees are equal, so their subjects pair up in order.
  const theirs = subjectsIn(reread.decls);
  let ours = subjectsIn(edited.decls);
  if (ours.length !== theirs.length) ours = subjectsIn((normalize(edited) as HsModule).decls);
  if (ours.length !== theirs.length) return;
  const counterparts = new Map(theirs.map((node, index) => [node, ours[index]]));
  const subjectsOf = ({ subjects }: Doc): Node[] => subjects.map((node) => counterparts.get(node) ?? node);
  const isKept = (old: Doc, now: Doc): boolean =>
    subjectsOf(now).some((node) => isSameThing(node, old.subjects[0]));

  const after = docsIn(reread);
  const [byOpening, byText] = [groupBy(after, openingOf), groupBy(before, textOf)];
  const lineage = new Lineage(subjectsIn(original.decls), ours);
  const strayed = before.filter(
    (old) =>
      lineage.successorOf(old.subjects[0]) && !byOpening.get(openingOf(old))?.some((now) => isKept(old, now)),
  );
  // One whose subject has gone may pass to a replacement, but not to a neighbour.
  const passedOn = after.flatMap((now) => {
    const olds = byText.get(textOf(now)) ?? [];
    const isAccounted =
      subjectsOf(now).some((node) => lineage.isNew(node)) || olds.some((old) => isKept(old, now));
    return isAccounted ? [] : olds.slice(0, 1);
  });
  if (strayed.length + passedOn.length === 0) return;

  const { changed, given, donors } = new CommentRequests(source, edited);
  const isBrought = (doc: Doc): boolean =>
    given.has(openingOf(doc)) || [...donors].some((donor) => donor.text.includes(doc.lines[0].text));
  const wrong =
    strayed.find(({ lines }) => !changed.has(lines[0].start)) ?? passedOn.find((doc) => !isBrought(doc));
  if (!wrong) return;
  const reason = `the edit would part the Haddock comment ${quote(openingOf(wrong))} from what it documents`;
  throw new UnsafeEditError(reason, spanOfTrivia(source, wrong.lines[0]), text);
}
