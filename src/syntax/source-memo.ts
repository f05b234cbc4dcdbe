import type { Source } from "./source.js";
import { SourceSpan, type Span } from "./span.js";

/**
 * A `WeakMap` for what is worked out about a source, or about a node of one. The entries are kept in that source.
 * V8's young collections keep all that a long-lived `WeakMap` holds, so with one no tree would die young.
 */
export class SourceMemo<Key extends Source | { readonly span: Span }, Value> {
  /** For nodes that were built by hand with a span of their own making. */
  private readonly homeless = new WeakMap<Key, Value>();

  has(key: Key): boolean {
    return this.entriesFor(key).has(key);
  }

  get(key: Key): Value | undefined {
    return this.entriesFor(key).get(key);
  }

  set(key: Key, value: Value): void {
    this.entriesFor(key).set(key, value);
  }

  private entriesFor(key: Source | { readonly span: Span }): WeakMap<Key, Value> {
    const source = "span" in key ? key.span instanceof SourceSpan && key.span.source : key;
    if (!source) return this.homeless;
    const memos = (source.memos ??= new WeakMap());
    if (!memos.has(this)) memos.set(this, new WeakMap());
    return memos.get(this) as WeakMap<Key, Value>;
  }
}
