// >>> pad 3 "a"   →   >>> pad "a" 3

import { exactPrint } from "../../exactprint/index.js";
import { nextLineStart } from "../../lexer/preprocess/masked.js";
import { parseStatement } from "../../parser/index.js";
import { mentions } from "../../project/text-search.js";
import { freshName } from "../../scope/fresh-names.js";
import { isAmong } from "../../semantics/definition.js";
import { documentedNames } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy } from "../../syntax/collections.js";
import { orFault } from "../../syntax/errors.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import type { Span } from "../../syntax/span.js";
import { transform } from "../../traverse/transform.js";
import type { AddedParameter } from "./added.js";
import { callEdit, type CallSite, type NodeEdit, withNodeEdits } from "./calls.js";
import { variableNamed } from "./nodes.js";
import type { Plan } from "./plan.js";

/** The edits to the doctests of a module that call the definition. `onLeft` hears of each that cannot follow. */
export function doctestEdits(
  plan: Plan,
  names: ModuleNames,
  onLeft: (span: Span) => void,
): TextReplacement[] {
  const { definition, added } = plan;
  const { file, extensions } = names.scope;
  const found = documentedNames(names, ({ name }) => name === definition.name).filter(
    ({ place, definitions }) => place === "doctest" && isAmong(definition, definitions),
  );
  return [...groupBy(found, ({ start }) => lineStartAt(file.text, start))].flatMap(
    ([lineStart, calls]): TextReplacement | [] => {
      const line = file.text.slice(lineStart, nextLineStart(file.text, lineStart)).trimEnd();
      const prompt = /(?:>>>|prop>)\s*/.exec(line);
      const start = lineStart + (prompt ? prompt.index + prompt[0].length : line.length);
      const code = line.slice(start - lineStart);
      const site: CallSite = {
        isUsual: () => true,
        usual: variableNamed,
        added: () => (added as AddedParameter).value(),
        fresh: (name) => freshName(name, (each) => mentions(code, each)),
        drop: () => undefined,
      };
      const text = orFault(() => {
        const { ast } = parseStatement(code, {
          extensions: extensions.names.filter((name) => name !== "CPP"),
        });
        const edits: NodeEdit[] = [];
        transform(ast, {
          down: {
            HsVar(head, { ancestors }) {
              const { startOffset, endOffset } = head.span;
              if (calls.some((call) => start + startOffset < call.end && call.start < start + endOffset))
                edits.push(callEdit(plan, head, ancestors, site));
              return undefined;
            },
          },
        });
        return edits.length === calls.length
          ? exactPrint(withNodeEdits(ast, edits), undefined, { width: 10_000 })
          : undefined;
      });
      if (typeof text === "string" && !text.includes("\n")) return { start, end: start + code.length, text };
      onLeft(file.spanOf(calls[0].start, calls[0].end));
      return [];
    },
  );
}
