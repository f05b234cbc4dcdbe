import { rename } from "hs-exactprint";

const sources = [
  { path: "A.hs", text: "module A (old) where\nold = 1\n" },
  { path: "B.hs", text: "module B where\nimport qualified A\nf old = A.old + old\n" },
];
const { changes, warnings } = rename(sources, "A.old", "new");
for (const { path, text } of changes) console.log(path, text);
for (const warning of warnings) console.warn(warning.message);
