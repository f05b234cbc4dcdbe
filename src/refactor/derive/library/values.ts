import { libraryDefinition, usualHomeOf } from "../../../semantics/library/index.js";
import { isConstructorName } from "../../../syntax/names.js";
import { CLASS_ROWS } from "./classes.js";
import { type ClassRow } from "./class-row.js";
import { words } from "./index.js";

/** A function, method or constructor that generated code may use. */
export interface LibraryValue {
  readonly name: string;
  /** Its class or type. */
  readonly parent?: string;
  /** The module that new imports name. */
  readonly module: string;
}

const SIZED_TESTS = ["eq", "lt", "gt"].flatMap((test) =>
  ["Int", "Word"].flatMap((type) => [8, 16, 32].map((bits) => `${test}${type}${bits}#`)),
);

/** Those that the class table does not list as methods: `name`, or `Parent.name`. */
const VALUE_ROWS: Readonly<Record<string, string>> = {
  "Text.Read":
    "Lexeme.Ident Lexeme.Punc Lexeme.Symbol lexP parens prec step reset choice pfail readListPrecDefault",
  "Data.Data":
    "Data.gfoldl Data.gunfold Data.toConstr Data.dataTypeOf Data.dataCast1 Data.dataCast2 " +
    "Fixity.Prefix Fixity.Infix constrIndex indexConstr mkConstr mkDataType gcast1 gcast2",
  "Language.Haskell.TH.Syntax": "Lift.lift Lift.liftTyped",
  "GHC.Exts": `Int.I# Word.W# Char.C# Float.F# Double.D# Ptr.Ptr isTrue# ${SIZED_TESTS.join(" ")}`,
  "Data.Coerce": "coerce",
};

/** A class's methods, each with its type if the table gives one. */
export function methodsIn({ methods = [] }: ClassRow): { readonly name: string; readonly type?: string }[] {
  return methods.flatMap((line) => {
    const [names, type] = line.split(" :: ");
    return names.split(/,? /).map((name) => ({ name, type }));
  });
}

function listValues(): LibraryValue[] {
  const methods = Object.entries(CLASS_ROWS).flatMap(([parent, row]) =>
    methodsIn(row).map(({ name }) => ({
      name,
      parent,
      module: row.module,
    })),
  );
  const others = Object.entries(VALUE_ROWS).flatMap(([module, names]) =>
    words(names).map((each) => {
      const [name, parent] = each.split(".").reverse();
      return { name, parent, module };
    }),
  );
  return [...others, ...methods].filter(({ name }) => !preludeValue(name));
}

function preludeValue(name: string): LibraryValue | undefined {
  const found = libraryDefinition("Prelude", name, "value");
  return found && usualHomeOf(name, "value") === "Prelude"
    ? { name, parent: found.parent, module: "Prelude" }
    : undefined;
}

let values: readonly LibraryValue[] | undefined;

/** The values that come from one module other than the Prelude. */
export function valuesFrom(module: string): LibraryValue[] {
  return (values ??= listValues()).filter((value) => value.module === module);
}

/** What a name in a template means, unless it is a local variable; or, given a class, its method. */
export function libraryValue(name: string, owner?: string): LibraryValue | undefined {
  const found =
    (values ??= listValues()).find((value) => value.name === name && (!owner || value.parent === owner)) ??
    preludeValue(name);
  if (!found && isConstructorName(name)) throw new Error(`${name} is not in the library's tables`);
  return found;
}
