// `npm start`: parses a file of the corpus, edits its tree, and shows the diff. Nothing is written.
import chalk from "chalk";
import { structuredPatch } from "diff";
import { allAnnotations, allComments, descendants, exactPrint, parseModule, transform } from "hs-exactprint";
import { readSource } from "hs-exactprint/node";

const FILE = "corpus/layout/Blocks.hs";
const OLD_NAME = "xs";
const NEW_NAME = "samples";
const COLOURS = { "-": chalk.red, "+": chalk.green };

const heading = (text) => console.log(`\n${chalk.bold(text)}`);
const count = (items) => [...items].length;

heading(`1. Parse ${FILE}`);
const { text } = readSource(FILE);
const { ast, anns } = parseModule(text, { file: FILE });
console.log(
  `${count(descendants(ast))} nodes, ${count(allAnnotations(anns))} keywords, ${count(allComments(anns))} comments`,
);

heading("2. Print the tree back");
if (exactPrint(ast) !== text) throw new Error("The printed text is not the file.");
console.log(`The same ${Buffer.byteLength(text)} bytes.`);

heading(`3. Rename ${OLD_NAME} to ${NEW_NAME} in the tree. Blocks shift to stay aligned; all else stays.`);
const edited = transform(ast, {
  up: { RdrName: (node) => (node.name === OLD_NAME ? { ...node, name: NEW_NAME } : undefined) },
});
for (const hunk of structuredPatch(FILE, FILE, text, exactPrint(edited), "", "", { context: 3 }).hunks) {
  console.log(chalk.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`));
  for (const line of hunk.lines) console.log(COLOURS[line[0]]?.(line) ?? line);
}

heading("Next, on your own code");
console.log("node dist/exactprint.js check PATH\nnode dist/exactprint.js --help");
