import { delimitsBranch } from "../../annotations/trivia.js";
import { ParseError } from "../../syntax/errors.js";
import type { ParseOptions } from "../../syntax/options.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan } from "../../syntax/span.js";
import { type Condition, constantValue, parseCondition } from "./condition.js";
import { type Directive, type Directives, macroName } from "./directive.js";
import { findDirectives } from "./directives.js";
import type { Masked } from "./masked.js";

/** What stands directly in a file or a branch. */
export interface Section {
  /** Its conditionals and its other directives, in source order. */
  readonly items: (CppConditional | Directive)[];
}

/** From `#if` to `#endif`. */
export interface CppConditional {
  /** Its place among the `#if`s of the file. Edits keep directives in order, so they keep this too. */
  readonly index: number;
  readonly branches: Branch[];
}

export interface Branch extends Section {
  /** The `#if`, `#elif` or `#else`. */
  readonly opener: Directive;
  /** For an `#else`, 1. */
  readonly condition: Condition;
  /** Where the directive that closes it begins. */
  end: number;
  /** No build can use it: it is behind `#if 0`, follows `#if 1`, or holds an `#error`. */
  dead: boolean;
}

/** The directives of a file, as a list and as a tree. */
export interface Outline extends Section, Directives {
  readonly conditionals: readonly CppConditional[];
}

/** Walks over conditionals recurse, and a level may cost a parse. */
const MAX_NESTING = 256;

export function isConditional(item: CppConditional | Directive): item is CppConditional {
  return "branches" in item;
}

/** Throws a `ParseError` if the conditionals are unbalanced, unless the options are tolerant. */
export function outlineOf(masked: Masked, text: string, options: ParseOptions): Outline {
  const found = findDirectives(masked, text, options);
  const builder = new OutlineBuilder(text, options);
  for (const directive of found.directives) builder.add(directive);
  builder.finish();
  return { ...found, conditionals: builder.conditionals, items: builder.items };
}

class OutlineBuilder {
  readonly items: Section["items"] = [];
  readonly conditionals: CppConditional[] = [];
  private readonly open: { conditional: CppConditional; branch: Branch; exhausted: boolean }[] = [];

  constructor(
    private readonly text: string,
    private readonly options: ParseOptions,
  ) {}

  add(directive: Directive): void {
    const { word } = directive;
    const innermost = this.open.at(-1);
    const items = innermost?.branch.items ?? this.items;
    if (!delimitsBranch(directive)) {
      items.push(directive);
      if (word === "error" && innermost) innermost.branch.dead = true;
    } else if (word.startsWith("if")) {
      this.openConditional(directive, items);
    } else if (!innermost) {
      this.refuse(directive, `#${word} without #if`);
    } else if (word !== "endif" && innermost.branch.opener.word === "else") {
      this.refuse(directive, `#${word} after #else`);
    } else {
      innermost.branch.end = directive.start;
      this.open.pop();
      if (word !== "endif") this.openBranch(directive, innermost.conditional, innermost.exhausted);
    }
  }

  finish(): void {
    const opener = this.open.at(-1)?.conditional.branches[0].opener;
    if (opener) this.refuse(opener, `#${opener.word} without #endif`);
  }

  private openConditional(opener: Directive, items: Section["items"]): void {
    if (this.open.length === MAX_NESTING) {
      this.refuse(opener, `conditionals are nested more than ${MAX_NESTING} deep`);
      return;
    }
    const conditional = { index: this.conditionals.length, branches: [] };
    this.conditionals.push(conditional);
    items.push(conditional);
    this.openBranch(opener, conditional, false);
  }

  /** `exhausted` says that an earlier branch is always taken. */
  private openBranch(opener: Directive, conditional: CppConditional, exhausted: boolean): void {
    const condition = conditionOf(opener);
    const constant = constantValue(condition);
    const branch = { opener, condition, items: [], end: this.text.length, dead: exhausted || constant === 0 };
    conditional.branches.push(branch);
    this.open.push({ conditional, branch, exhausted: exhausted || Boolean(constant) });
  }

  private refuse({ start, end }: Directive, reason: string): void {
    const { file, generatedBy, tolerant } = this.options;
    if (!tolerant)
      throw new ParseError(reason, new OffsetSpan(new Source(this.text, file, generatedBy), start, end));
  }
}

function conditionOf({ word, argument }: Directive): Condition {
  if (word === "else") return { kind: "number", value: 1 };
  if (!word.endsWith("def")) return parseCondition(argument);
  const defined: Condition = { kind: "defined", name: macroName(argument) };
  return word.endsWith("ndef") ? { kind: "unary", operator: "!", operand: defined } : defined;
}

/** The directives of a scope, but for those in dead branches and those that delimit branches. */
export function liveDirectives({ items }: Section): Directive[] {
  return items.flatMap((item) =>
    isConditional(item) ? item.branches.filter(({ dead }) => !dead).flatMap(liveDirectives) : item,
  );
}
