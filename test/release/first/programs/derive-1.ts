import { expandDeriving } from "hs-exactprint";

const source = "data Pair a = Pair a a deriving (Eq, Enum)\n";
const { text, skipped } = expandDeriving(source, { file: "Pair.hs" });

console.log(text);
for (const { className, span, reason } of skipped) {
  console.log(`${span.startLine}:${span.startCol}: ${className}: ${reason}`);
}
