import broken from "../examples/Broken.hs";
import conditional from "../examples/Conditional.hs";
import deriving from "../examples/Deriving.hs";
import layout from "../examples/Layout.hs";
import notes from "../examples/Notes.lhs";
import report from "../examples/Report.hs";
import shapes from "../examples/Shapes.hs";
import untidy from "../examples/Untidy.hs";
import type { State } from "./state.js";

export interface Example {
  readonly title: string;
  readonly state: State;
}

function example(title: string, source: string, cursorAt: string, rest: Partial<State>): Example {
  const cursor = source.indexOf(cursorAt);
  return { title, state: { source, cursor, literate: false, action: "rewrite", rules: "", ...rest } };
}

const SELECTED = "pi * r * r";

export const EXAMPLES: readonly Example[] = [
  example("Rewrite by equations", report, "let {-", {
    rules:
      "forall f g xs. map f (map g xs) = map (f . g) xs\nforall f xs. concat (map f xs) = concatMap f xs",
  }),
  example("Blocks stay aligned", layout, "case status", {
    rules: "forall n. retry n = retryWithBackoff n 0.5",
  }),
  example("Expand deriving", deriving, "deriving (Eq, Show", { action: "derive" }),
  example("Rename", shapes, "side =", { action: "rename", name: "edgeLength" }),
  example("Extract", shapes, SELECTED, {
    action: "extract",
    name: "circleArea",
    end: shapes.indexOf(SELECTED) + SELECTED.length,
  }),
  example("Inline", shapes, "scale k x", { action: "inline" }),
  example("Every CPP branch", conditional, "do\n", { rules: "forall s. putStrLn (show s) = print s" }),
  example("Literate Haskell", notes, "where count", {
    literate: true,
    rules: "forall xs. foldr (+) 0 xs = sum xs",
  }),
  example("Default layout", untidy, "case shape", { action: "relayout" }),
  example("Broken code", broken, "sign n", { rules: "forall xs. length xs == 0 = null xs" }),
];
