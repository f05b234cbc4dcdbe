import { CodeActionKind } from "vscode-languageserver/node";
import { nodesAround } from "../../../edit/tree/ranges.js";
import { Deriver } from "../../../refactor/derive/deriver.js";
import { SourceError } from "../../../syntax/errors.js";
import type { Node } from "../../../syntax/nodes/index.js";
import { refusal } from "../../errors.js";
import { oneLine } from "../../navigation/excerpts.js";
import type { EditorAction, ActionPlace } from "./action.js";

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

export const expandDeriving: EditorAction = {
  kind: CodeActionKind.RefactorRewrite,
  offers(site) {
    const { whole, one, count } = derivingAt(site);
    return [
      ...(one && count > 1 ? [{ title: `Expand deriving ${oneLine(one)}`, choice: "class" }] : []),
      ...(whole ? [{ title: "Expand deriving" }] : []),
    ];
  },
  perform(site, { model }, choice) {
    const { whole, one } = derivingAt(site);
    const within = (choice === "class" ? one : whole)?.span;
    if (!within) throw refusal("nothing is derived here");
    const { file } = site.cursor;
    const { text, expanded, skipped } = new Deriver(model).expand(file, { within });
    const warnings = skipped.map(
      ({ className, typeName, reason, span }) =>
        new SourceError(`${className} of ${typeName} stays as it is: ${reason}`, span),
    );
    if (expanded.length === 0)
      throw refusal(warnings.map(({ message }) => message).join("\n") || "nothing is derived here");
    return { changes: [{ kind: "edit", path: file.path, text }], warnings };
  },
};
