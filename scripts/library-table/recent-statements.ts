// The lines of recent-exports.txt that define names. That file describes them.
import type { LibraryExport } from "../../src/semantics/library/table.js";

export type Definition = Omit<LibraryExport, "module" | "package">;

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

function dataDefinitions(parent: string, body: string): Definition[] {
  return body.split("|").flatMap((alternative): Definition[] => {
    const [name, ...fields] = words(alternative.replace(/[{}]/g, " "));
    return [
      { name, namespace: "value", sort: "constructor", parent, fields },
      ...fields.map((field): Definition => ({ name: field, namespace: "value", sort: "field", parent })),
    ];
  });
}

export function definitionsIn(keyword: string, rest: string): Definition[] {
  const [head, body = ""] = rest.split(" = ");
  switch (keyword) {
    case "function":
      return words(rest).map((name) => ({ name, namespace: "value", sort: "function" }));
    case "pattern":
      return words(rest).map((name) => ({ name, namespace: "value", sort: "pattern synonym", fields: [] }));
    case "type":
      return words(rest).map((name) => ({ name, namespace: "type", sort: "type" }));
    case "data":
      return [{ name: head, namespace: "type", sort: "type" }, ...dataDefinitions(head, body)];
    case "class":
      return [
        { name: head, namespace: "type", sort: "class" },
        ...words(body).map((name): Definition => ({
          name,
          namespace: "value",
          sort: "method",
          parent: head,
        })),
      ];
    default:
      throw new Error(`recent-exports.txt: no line begins with "${keyword}".`);
  }
}

/** The exports that a list such as `f T(..)` names. A capitalised name alone is a type, as in Haskell. */
export function listed(exports: readonly LibraryExport[], list: string): readonly LibraryExport[] {
  if (list === "everything") return exports;
  return words(list).flatMap((item) => {
    const name = item.replace("(..)", "");
    const named = exports.filter(
      (candidate) => candidate.name === name && (candidate.namespace === "type" || !/^[A-Z]/.test(name)),
    );
    if (named.length === 0) throw new Error(`recent-exports.txt: ${name} is not where it is said to be.`);
    return name === item ? named : [...named, ...exports.filter(({ parent }) => parent === name)];
  });
}
