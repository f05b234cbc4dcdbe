import { libraryDefinition, usualHomeOf } from "../../../semantics/library/index.js";
import { isConstructorName } from "../../../syntax/names.js";
import { tableName } from "../../../types/environment/table.js";
import { CLASS_ROWS, methodsToCoerce } from "./classes.js";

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

/** Those that are no methods: `name`, or `Parent.name`. */
const VALUE_ROWS: Readonly<Record<string, string>> = {
  "Text.Read":
    "Lexeme.Ident Lexeme.Punc Lexeme.Symbol lexP parens prec step reset choice pfail readListPrecDefault",
  "Data.Data": "Fixity.Prefix Fixity.Infix constrIndex indexConstr mkConstr mkDataType gcast1 gcast2",

  "GHC.Exts": `Int.I# Word.W# Char.C# Float.F# Double.D# Ptr.Ptr isTrue# ${SIZED_TESTS.join(" ")}`,
  "Data.Coerce": "coerce",
};

function listValues(): LibraryValue[] {
  const methods = [...CLASS_ROWS].flatMap(([parent, { module }]) => {
    const owner = libraryDefinition(module, parent, "type");
    const all = owner ? methodsToCoerce(tableName(`${owner.package}:${owner.module}`, parent)) : [];
    return all
      .filter(({ name }) => libraryDefinition(module, name, "value"))
      .map(({ name }) => ({ name, parent, module }));
  });
  const others = Object.entries(VALUE_ROWS).flatMap(([module, names]) =>
    names.split(" ").map((each) => {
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
