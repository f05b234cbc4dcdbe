import { projectAround } from "../../src/change/create-project.js";
import { prefixForm } from "../../src/syntax/names.js";
import { Caret } from "../../src/types/search/caret.js";
import { typedCodeAt, typeLinesOf } from "../../src/types/search/types-at.js";
import { parseOptionsOf, type State } from "./state.js";

export interface TypeQuestion {
  readonly state: State;
  readonly offset: number;
}

export interface TypeNote {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** The type of the name at a place, or else of the smallest expression there. */
export function typeAt({ state, offset }: TypeQuestion): TypeNote | undefined {
  const { model } = projectAround(state.source, parseOptionsOf(state));
  const [file] = model.files.given;
  const configurations = model.parse(file).map(({ parsed }) => model.namesIn(parsed.ast, file));
  const caret = new Caret(model, configurations, file, offset);
  const name = caret.nameInCode();
  const definition = name?.definitions.at(0);
  const { own, here } = name && definition ? typeLinesOf(caret, name, definition) : {};
  if (name && own)
    return {
      from: name.startOffset,
      to: name.endOffset,
      text: `${prefixForm(name.name)} :: ${own}${here ? `\n-- here: ${here}` : ""}`,
    };
  const code = typedCodeAt(caret);
  return (
    code && { from: code.node.span.startOffset, to: code.node.span.endOffset, text: `_ :: ${code.type}` }
  );
}
