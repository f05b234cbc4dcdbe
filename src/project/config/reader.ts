import type { Node as YamlNode } from "yaml";
import { fileError, SourceError } from "../../syntax/errors.js";
import { lineStartAt, Source } from "../../syntax/source.js";
import { OffsetSpan, SourceSpan, type Span } from "../../syntax/span.js";
import type { FileTree } from "../file-tree.js";

/** A text of a YAML file, with the place of its value there. */
export interface PlacedText {
  readonly text: string;
  readonly span: Span;
}

/** The place in the file of an offset of such a text, as near as quotes and folding let that be told. */
export function placeWithin({ text, span }: PlacedText, offset: number): Span {
  if (!(span instanceof SourceSpan)) return span;
  const start = lineStartAt(text, offset);
  const found = span.source.text.indexOf(text.slice(start).split("\n")[0], span.startOffset);
  const at = found >= 0 && found < span.endOffset ? found + offset - start : span.startOffset;
  return new OffsetSpan(span.source, at, at);
}

/** A value in a YAML file. It is read as the type that is due there, and any fault names its place. */
export class ConfigValue {
  private constructor(
    private readonly yaml: ReturnType<FileTree["yaml"]>,
    private readonly source: Source,
    private readonly node: YamlNode | undefined,
    /** Its key, for messages. */
    private readonly label: string,
    private readonly offset: number,
    private readonly resolve: (node: unknown) => YamlNode | undefined,
  ) {}

  /** Throws `SourceError` if the text is not YAML. */
  static of(tree: Pick<FileTree, "yaml">, path: string, text: string): ConfigValue {
    const yaml = tree.yaml();
    const plain = text.replace(/\r(?!\n)/g, "\n");
    const document = yaml.parseDocument(plain, { prettyErrors: false });
    const [error] = document.errors;
    if (error) throw fileError(path, error.message, plain, error.pos[0]);
    const resolve = (node: unknown): YamlNode | undefined => {
      const value = yaml.isAlias(node) ? node.resolve(document) : node;
      return yaml.isNode(value) && !(yaml.isScalar(value) && value.value === null) ? value : undefined;
    };
    const root = resolve(document.contents);
    return new ConfigValue(
      yaml,
      new Source(plain, path, undefined),
      root,
      "the file",
      root?.range?.[0] ?? 0,
      resolve,
    );
  }

  get isPresent(): boolean {
    return this.node !== undefined;
  }

  get span(): Span {
    return new OffsetSpan(this.source, this.offset, this.node?.range?.[1] ?? this.offset);
  }

  fault(reason: string): SourceError {
    return new SourceError(reason, this.span);
  }

  /** The values of a mapping that has no other keys than these. */
  fields<Key extends string>(...keys: Key[]): Record<Key, ConfigValue> {
    const { yaml, node } = this;
    if (node && !yaml.isMap(node)) throw this.fault(`${this.label} must have keys and values`);
    const found = new Map(keys.map((key) => [key as string, this.inner(undefined, `\`${key}\``)]));
    for (const pair of node?.items ?? []) {
      const key = this.inner(pair.key, "a key");
      const name = key.text();
      if (!found.has(name)) throw key.fault(`unknown key \`${name}\`; here there may be ${keys.join(", ")}`);
      found.set(name, this.inner(pair.value, `\`${name}\``, key.offset));
    }
    return Object.fromEntries(found) as Record<Key, ConfigValue>;
  }

  /** The keys and values of a mapping whose keys are the user's own. */
  entries(): [string, ConfigValue][] {
    const { yaml, node } = this;
    if (node && !yaml.isMap(node)) throw this.fault(`${this.label} must have keys and values`);
    return (node?.items ?? []).map((pair) => {
      const key = this.inner(pair.key, "a key");
      return [key.text(), this.inner(pair.value, `\`${key.text()}\``, key.offset)];
    });
  }

  /** One value stands for a list of it. */
  items(): ConfigValue[] {
    const { yaml, node } = this;
    if (!node) return [];
    return yaml.isSeq(node) ? node.items.map((item) => this.inner(item, `an item of ${this.label}`)) : [this];
  }

  text(): string {
    const { yaml, node } = this;
    if (!node) throw this.fault(`${this.label} is missing`);
    if (!yaml.isScalar(node))
      throw this.fault(`${this.label} must be a text; put it in quotes if it has \`: \` or braces`);
    return typeof node.value === "string" ? node.value : (node.source ?? String(node.value));
  }

  placedText(): PlacedText {
    return { text: this.text(), span: this.span };
  }

  texts(): string[] {
    return this.items().map((item) => item.text());
  }

  optionalText(): string | undefined {
    return this.node && this.text();
  }

  oneOf<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    const text = this.optionalText();
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    throw this.fault(`${this.label} must be ${choices.join(" or ")}, not ${JSON.stringify(text)}`);
  }

  private inner(written: unknown, label: string, offset = this.offset): ConfigValue {
    const node = this.resolve(written);
    return new ConfigValue(this.yaml, this.source, node, label, node?.range?.[0] ?? offset, this.resolve);
  }
}
