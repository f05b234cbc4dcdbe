import type { ActionPlace, EditorAction } from "../../change/refactoring/actions.js";
import { oneLine } from "../../edit/header/placement.js";
import { nodesAround } from "../../edit/tree/ranges.js";
import type { DeriveSelection } from "./deriver.js";
import { Refusal } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";

/** The declaration at the cursor, if it derives anything, and the class that the cursor is on. */
function derivingAt({ cursor: { configurations, offset } }: ActionPlace): {
  whole?: Node;
  one?: Node;
  count: number;
} {
  const around = configurations.flatMap(({ module }) => nodesAround(module, { start: offset, end: offset }));
  for (const whole of around) {
    if (whole.kind === "DerivDecl") return { whole, count: 1 };
    const classes = "derivings" in whole ? whole.derivings.flatMap((clause) => clause.classes) : [];
    const one = classes.find((each) => around.includes(each));
    if (classes.length > 0) return { whole, one, count: classes.length };
  }
  return { count: 0 };
}

export const deriveAction: EditorAction<DeriveSelection> = {
  name: "derive",
  kind: "refactor.rewrite",
  mustChange: true,
  offers(site) {
    const { whole, one, count } = derivingAt(site);
    return [
      ...(one && count > 1 ? [{ title: `Expand deriving ${oneLine(one)}`, choice: "class" }] : []),
      ...(whole ? [{ title: "Expand deriving" }] : []),
    ];
  },
  request(site, choice) {
    const { whole, one } = derivingAt(site);
    const within = (choice === "class" ? one : whole)?.span;
    if (!within) throw new Refusal("nothing is derived here");
    return { within };
  },
};
