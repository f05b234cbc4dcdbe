import { rewrite, search } from "hs-exactprint";

const text = "square x = x * x\n\narea r = pi * (r * r) -- of a circle\n";

for (const { span, variables } of search(text, "forall a. a * a")) {
  console.log(span.startLine, variables.a); // 1 x, then 3 r
}
const folded = rewrite(text, { use: "function", name: "square", direction: "backward" });
console.log(folded.text); // area r = pi * square r -- of a circle
