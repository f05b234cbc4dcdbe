// Where the fields of a .cabal file or a package.yaml lie in its text.

import type * as Yaml from "yaml";
import type { FileTree } from "../../project/file-tree.js";
import { lastNameOf } from "../../project/locations.js";
import { type CabalItem, cabalItemsIn } from "../../project/packages/cabal-syntax.js";
import type { Component } from "../../project/packages/description.js";
import type { TextReplacement } from "../../syntax/replacements.js";

export interface Field {
  /** As the file spells it, in lower case. */
  readonly name: string;
  /** Absent for a field that components share. */
  readonly section?: Pick<Component, "isLibrary" | "name">;
  /** It stands under an `if`, or in a common stanza's or hpack's `when`. */ readonly isConditional: boolean;
  /** The tests that decide whether it applies, as written. */
  readonly conditions: readonly string[];
  /** In a package.yaml, the key whose value is the mapping that holds it. */
  readonly parent?: string;
  /** Where its name begins. */ readonly nameStart: number;
  readonly start: number;
  /** The value, with blanks in the place of comments. */
  readonly value: string;
}

export function isHpack(location: string): boolean {
  return lastNameOf(location) === "package.yaml";
}

/** A lone CR as a line feed, so that every offset stays. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}

function valueAt(text: string, start: number, end: number, comment: RegExp): Pick<Field, "start" | "value"> {
  return {
    start,
    value: text
      .slice(start, end)
      .replace(comment, (found) => " ".repeat(found.length))
      .trimEnd(),
  };
}

function cabalFields(text: string): Field[] {
  const within = (
    items: readonly CabalItem[],
    section: Field["section"],
    conditions: readonly string[],
  ): Field[] => {
    let chain = "";
    return items.flatMap(({ name, text: title, items: inner, range, extent }) => {
      if (range)
        return {
          name,
          section,
          isConditional: conditions.length > 0,
          conditions,
          nameStart: extent[0],
          ...valueAt(text, range[0], range[1], /(?<=^|\s)--(?:[ \t-].*|[A-Za-z].*)?$/gm),
        };
      const isComponent = /^(?:library|foreign-library|executable|test-suite|benchmark)$/.test(name);
      chain = name === "if" ? title : `${chain} ${title}`;
      return within(
        inner ?? [],
        isComponent
          ? { isLibrary: name === "library", name: title.replaceAll('"', "") || undefined }
          : section,
        /^(?:if|elif|else)$/.test(name) ? [...conditions, chain] : conditions,
      );
    });
  };
  return within(cabalItemsIn(text), undefined, []);
}

function hpackFields(text: string, yaml: typeof Yaml): Field[] {
  const fields: Field[] = [];
  const keyOf = (node: unknown): string[] =>
    yaml.isPair(node) && yaml.isScalar(node.key) ? [String(node.key.value)] : [];
  yaml.visit(yaml.parseDocument(text, { uniqueKeys: false }), {
    Pair(_, pair, ancestors) {
      const { key, value } = pair;
      if (!yaml.isScalar(key) || !key.range || !yaml.isNode(value) || !value.range || yaml.isMap(value))
        return;
      const [group, name] = ancestors.flatMap(keyOf);
      const isNamed = /^(?:internal-libraries|executables|tests|benchmarks)$/.test(group);
      const section =
        group === "library"
          ? { isLibrary: true }
          : isNamed
            ? { isLibrary: group === "internal-libraries", name }
            : undefined;
      fields.push({
        name: String(key.value),
        section,
        isConditional: ancestors.flatMap(keyOf).includes("when"),
        conditions: ancestors.flatMap((node) =>
          yaml.isMap(node) && node.has("condition") ? String(node.get("condition")) : [],
        ),
        parent: keyOf(ancestors.at(-2)).at(0),
        nameStart: key.range[0],
        ...valueAt(text, text.indexOf(":", key.range[1]) + 1, value.range[1], /(?<=^|\s)#.*/gm),
      });
    },
  });
  return fields;
}

export function fieldsOf(tree: FileTree, location: string): Field[] {
  const text = withLineFeeds(tree.read(location));
  return isHpack(location) ? hpackFields(text, tree.yaml()) : cabalFields(text);
}

/** Each run of characters between a field's separators, as the replacement that leaves it as it is. */
export function wordsOf({ start, value }: Field): TextReplacement[] {
  return Array.from(value.matchAll(/[^\s,:"'()[\]{}]+(?:'[^\s,:"()[\]{}]+)*/g), ({ 0: text, index }) => ({
    text,
    start: start + index,
    end: start + index + text.length,
  }));
}
