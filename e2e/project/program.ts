import { exactPrint, parseModule } from "hs-exactprint";
import { loadCodemod, projectOptions, readSource } from "hs-exactprint/node";
import { runGolden } from "hs-exactprint/testing";
import usePure from "./use-pure.js";

const { path: file, text } = readSource("Main.hs");
const { ast, anns } = parseModule(text, projectOptions(file));
const loaded = await loadCodemod("use-pure.ts");
console.log(exactPrint(loaded(ast, { file, text, anns }) ?? ast));
for (const { status } of runGolden(usePure, "cases")) console.log(status);
