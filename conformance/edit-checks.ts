// Checks of edits that must leave the program as it was. Each has one trial for each file.
import {
  exactPrint,
  findAll,
  type HsModule,
  parseModule,
  type RdrName,
  relayout as tidy,
  transform,
} from "hs-exactprint";
import { MARK } from "./judge.js";
import type { JudgedFile, Trial } from "./trial.js";

const isVariable = ({ name }: RdrName): boolean => /^[a-z]/.test(name);

/** The fault, if to GHC one of the texts is not the file's program with the file's comments. */
async function differenceIn(
  { ghc, judgeText }: JudgedFile,
  textsByStep: Record<string, string>,
): Promise<Trial> {
  for (const [step, text] of Object.entries(textsByStep)) {
    const reading = await judgeText(step, text);
    if (!reading) return { message: `GHC cannot parse the ${step} text` };
    if (reading.program !== ghc.program) return { message: `the ${step} text is another program` };
    if (reading.remarks !== ghc.remarks) return { message: `the ${step} text has other comments` };
  }
  return undefined;
}

function printRespelt(ast: HsModule, respell: (name: string) => string): string {
  const RdrName = (node: RdrName): RdrName | undefined =>
    isVariable(node) ? { ...node, name: respell(node.name) } : undefined;
  return exactPrint(transform(ast, { up: { RdrName } }));
}

export async function* rename(file: JudgedFile): AsyncGenerator<Trial> {
  const namesIn = (ast: HsModule): string[] => findAll(ast, "RdrName", isVariable).map(({ name }) => name);
  const reparse = (text: string): HsModule => parseModule(text, file.options).ast;
  const original = file.parsed().ast;
  const lengthened = printRespelt(original, (name) => MARK + name);
  const longer = reparse(lengthened);
  const shortened = printRespelt(longer, (name) => name.slice(MARK.length));
  // The judge overlooks the mark, so it alone would pass a printer that ignored the edit.
  const names = namesIn(original);
  const isRenamed =
    namesIn(longer).join() === names.map((name) => MARK + name).join() &&
    namesIn(reparse(shortened)).join() === names.join();
  yield isRenamed ? differenceIn(file, { lengthened, shortened }) : { message: "a name was not changed" };
}

export async function* reorder(file: JudgedFile): AsyncGenerator<Trial> {
  const printReversed = (ast: HsModule): string => exactPrint({ ...ast, decls: ast.decls.toReversed() });
  const kindsIn = ({ decls }: HsModule): string[] => decls.map(({ kind }) => kind);
  const original = file.parsed().ast;
  const reversed = parseModule(printReversed(original), file.options).ast;
  yield kindsIn(reversed).reverse().join() === kindsIn(original).join()
    ? differenceIn(file, { reordered: printReversed(reversed) })
    : { message: "the declarations were not reversed" };
}

export async function* relayout(file: JudgedFile): AsyncGenerator<Trial> {
  yield differenceIn(file, { tidied: exactPrint(tidy(file.parsed().ast)) });
}
