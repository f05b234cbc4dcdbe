// The names in Haddock comments: links such as 'f', t'T' and 'M.f', doctest lines, and links to modules.

import { sourceOf } from "../../annotations/index.js";
import { writtenComments } from "../../annotations/queries.js";
import type { CommentKind } from "../../annotations/trivia.js";
import { mapComments } from "../../edit/tree/comments.js";
import { parseDeclaration, parseImport, parseStatement } from "../../parser/index.js";
import { lookupLocal, walkNames } from "../../scope/analysis.js";
import { importOf } from "../../scope/imports.js";
import { bindersOf } from "../../scope/index.js";
import { distinctBy } from "../../syntax/collections.js";
import { ParseError } from "../../syntax/errors.js";
import { type Namespace, qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { type Definition, isKnown } from "../definition.js";
import { definitionsAmong, type ModuleScope } from "../modules/module-scope.js";
import { Resolver } from "../modules/resolver.js";
import type { ModuleNames } from "./module-names.js";
import { wordsIn } from "./words.js";

/** A name in a Haddock comment. Its offsets are in the file, and take in its qualifier. */
export interface DocumentedName extends WrittenName {
  readonly start: number;
  readonly end: number;
  /** `"output"` is a constructor or a field in what a doctest is expected to print, and an `"example"` stands in a block of code. */
  readonly place: "link" | "doctest" | "output" | "example";
  /** The declaration that its comment is about. A named chunk, such as `$setup`, and a heading are about none. */
  readonly about?: "next" | "previous";
  /** What it refers to. None if it is not in scope. */
  readonly definitions: readonly Definition[];
}

/** A line of a comment, without its dashes. */
interface Line {
  readonly text: string;
  readonly start: number;
}

interface Block {
  readonly kind: CommentKind;
  readonly lines: Line[];
}

const SUBJECTS: Partial<Record<CommentKind, DocumentedName["about"]>> = {
  AnnDocCommentNext: "next",
  AnnDocCommentPrev: "previous",
};

const DOCUMENTATION: ReadonlySet<CommentKind> = new Set([
  "AnnDocCommentNext",
  "AnnDocCommentPrev",
  "AnnDocCommentNamed",
  "AnnDocSection",
]);
const MODULE = String.raw`\p{Lu}[\p{L}\p{N}_']*(?:\.\p{Lu}[\p{L}\p{N}_']*)*`;
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_']*#*|[!#$%&*+./<=>?@\\^|~:-]+`;
const LINK = new RegExp(
  String.raw`(?<![\p{L}\p{N}\\]|(?<!_)_)([tv]?)(['\x60][(\x60]?)((?:(${MODULE})\.)?(${NAME}))[)\x60]?['\x60]`,
  "gu",
);
const MODULE_LINK = new RegExp(String.raw`(?<!\\)"(${MODULE})(?:\\?#[^"\s]*)?"`, "gu");
const PROMPT = /^\s*(?:>>>|prop>)\s?(?::(?:t|type|k|kind!?|i|info)\s)?/;

/** The lines of each Haddock comment of a module. A line comment goes on over the comment lines below it. */
function documentationOf(module: HsModule): Block[] {
  const source = sourceOf(module);
  const comments = source ? writtenComments(source) : [];
  const blocks: Block[] = [];
  let nextLine = 0;
  for (const { kind, text, span } of comments) {
    const isLine = text.startsWith("--");
    if (DOCUMENTATION.has(kind)) blocks.push({ kind, lines: [] });
    else if (!isLine || span.startLine !== nextLine) continue;
    nextLine = isLine ? span.startLine + 1 : 0;
    const opening = /^(?:--+|\{-)(?: ?[|^])?/.exec(text)?.[0].length ?? 0;
    for (const { 0: line, index } of text.slice(opening, isLine ? undefined : -2).matchAll(/^.*/gm))
      blocks[blocks.length - 1].lines.push({ text: line, start: span.startOffset + opening + index });
  }
  return blocks;
}

/** A comment's lines by what they are. A doctest's output runs up to an empty line. */
function sorted(block: Block): Record<"prose" | "doctest" | "output" | "example", Line[]> & Block {
  const lines: ReturnType<typeof sorted> = { ...block, prose: [], doctest: [], output: [], example: [] };
  let isInBlock = false;
  let state: "prose" | "doctest" | "output" = "prose";
  for (const line of block.lines) {
    const prompt = PROMPT.exec(line.text)?.[0];
    const code = line.text.slice(prompt?.length).trim();
    if (code === "@") isInBlock = !isInBlock;
    else if (!prompt && state === "prose" && (isInBlock || code.startsWith(">")))
      lines.example.push({ ...line, text: line.text.replace(/^\s*>/, (mark) => " ".repeat(mark.length)) });
    if (code === ":{" || code === ":}") state = code === ":{" ? "doctest" : "output";
    else if (prompt) {
      lines.doctest.push({ text: line.text.slice(prompt.length), start: line.start + prompt.length });
      state = prompt.includes("prop>") ? "prose" : "output";
    } else if (code === "" && state === "output") state = "prose";
    else if (state !== "prose" || !code.startsWith(">")) lines[state].push(line);
  }
  return lines;
}

function orUnparsed<Parsed>(parse: () => Parsed): Parsed | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

class DocumentationReader {
  readonly found: DocumentedName[] = [];
  /** The module's scope, with what its doctests import. */
  private readonly testScope: ModuleScope;
  private readonly blocks: readonly ReturnType<typeof sorted>[];

  constructor(
    private readonly names: ModuleNames,
    private readonly isWanted: (name: WrittenName) => boolean,
  ) {
    this.blocks = documentationOf(names.module).map(sorted);
    const imports = this.blocks.flatMap(({ doctest }) =>
      doctest.flatMap((line) => this.importIn(line) ?? []),
    );
    this.testScope = names.scope.withImports(imports.map(importOf));
  }

  read(isOnlyDoctests = false): DocumentedName[] {
    const isSetUp = ({ lines: [first] }: Block): boolean => /^\s*\$setup\b/.test(first?.text ?? "");
    // What `$setup` binds is in scope in every doctest.
    const shared = new Set<string>();
    for (const block of [...this.blocks.filter(isSetUp), ...this.blocks.filter((each) => !isSetUp(each))]) {
      const { prose, doctest, output, example, kind } = isOnlyDoctests
        ? { ...block, prose: [], output: [], example: [] }
        : block;
      const earlier = this.found.length;
      for (const line of prose) this.links(line);
      const bound = isSetUp(block) ? shared : new Set(shared);
      for (const line of doctest) this.doctest(line, bound);
      // An example may define a name for itself, and a link in one is read as a link.
      const own = new Set(
        example.flatMap(
          ({ text }) =>
            /^\s*(?:(?:let|where)\s+)?([\p{Ll}_][\w']*)[^=]*\s(?:=|<-)\s/u.exec(text)?.slice(1, 2) ?? [],
        ),
      );
      const linked = new Set(this.found.slice(earlier).map(({ start }) => start));
      const isOwn = ({ name, file }: Definition): boolean => own.has(name) && file !== this.names.scope.file;
      const before = this.found.length;
      for (const line of example)
        this.words(
          { ...line, text: line.text.replace(/\s--\s.*/, "") },
          "example",
          (definition) => !isOwn(definition),
        );
      this.found.push(...this.found.splice(before).filter(({ start }) => !linked.has(start)));
      for (const line of output)
        this.words(line, "output", ({ sort }) => sort === "constructor" || sort === "field");
      this.found.push(...this.found.splice(earlier).map((each) => ({ ...each, about: SUBJECTS[kind] })));
    }
    return this.found;
  }

  private links({ text, start }: Line): void {
    for (const { 1: prefix, 2: opening, 3: whole, 4: qualifier, 5: name, index } of text.matchAll(LINK)) {
      if (!this.isWanted({ name, qualifier })) continue;
      const all = this.lookup(this.names.scope, { name, qualifier });
      const types = all.filter(({ namespace }) => namespace === "type");
      const definitions =
        prefix === "t" || (!prefix && types.length > 0) ? types : all.filter((each) => !types.includes(each));
      const from = start + index + prefix.length + opening.length;
      this.found.push({ name, qualifier, start: from, end: from + whole.length, place: "link", definitions });
    }
  }

  /** Haddock and GHCi both take the full name of a module that is not imported. */
  private lookup(scope: ModuleScope, written: WrittenName, namespace?: Namespace): readonly Definition[] {
    const found = scope.lookup(written, namespace);
    const { name, qualifier } = written;
    if (found.some(isKnown) || !qualifier) return found;
    const isOwn = scope.imports.some((each) => each.qualifier === qualifier && each.module === scope.name);
    const offered = isOwn
      ? scope.own(name)
      : definitionsAmong(scope.offeredBy({ module: qualifier, qualifier }, name));
    return offered.filter((each) => each.namespace === (namespace ?? each.namespace));
  }

  private importIn({ text }: Line): ImportDecl | undefined {
    return /^\s*import\s/.test(text) ? orUnparsed(() => parseImport(text, this.options).ast) : undefined;
  }

  private get options(): ParseOptions {
    return { extensions: [...this.names.scope.extensions.names, "NoCPP"], generatedBy: "doctest" };
  }

  /** `bound` holds what the earlier lines of the comment have defined. */
  private doctest(line: Line, bound: Set<string>): void {
    const { text, start } = line;
    const root =
      this.importIn(line) ??
      orUnparsed(() => parseStatement(text, this.options).ast) ??
      orUnparsed(() => parseDeclaration(text, this.options).ast);
    if (!root) return this.words(line, "doctest", ({ name }) => !bound.has(name));
    for (const occurrence of walkNames(root, () => []).occurrences) {
      const { name, qualifier, span } = occurrence.name;
      if (
        !this.isWanted(occurrence.name) ||
        occurrence.punned ||
        lookupLocal(occurrence).binder ||
        (!qualifier && bound.has(name))
      )
        continue;
      const definitions =
        occurrence.role === "import"
          ? new Resolver(this.testScope).resolve(occurrence)
          : this.lookup(this.testScope, occurrence.name, occurrence.namespace);
      const written = qualifiedName(occurrence.name);
      const from = text.indexOf(written, span.startOffset);
      if (from >= 0)
        this.found.push({
          name,
          qualifier,
          start: start + from,
          end: start + from + written.length,
          place: "doctest",
          definitions,
        });
    }
    for (const { name } of bindersOf(root)) bound.add(name);
  }

  private words(
    { text, start }: Line,
    place: DocumentedName["place"],
    counts: (definition: Definition) => boolean,
  ): void {
    const code = text.replace(/"(?:[^"\\]|\\.)*"/g, (literal) => " ".repeat(literal.length));
    for (const { offset, ...written } of wordsIn(code).filter(this.isWanted)) {
      const definitions = this.lookup(this.testScope, written).filter(counts);
      this.found.push({
        ...written,
        start: start + offset,
        end: start + offset + qualifiedName(written).length,
        place,
        definitions,
      });
    }
  }
}

/** Whether a text may have a link to a name. Its closing quote keeps `mentions` from finding it. */
export function mayLinkTo(text: string, name: string): boolean {
  return text.includes(`${name}'`);
}

/** Those of the names in a module's Haddock comments that pass a test. */
export function documentedNames(
  names: ModuleNames,
  isWanted: (name: WrittenName) => boolean,
): DocumentedName[] {
  return new DocumentationReader(names, isWanted).read();
}

/** The names that a module's doctests run. */
export function doctestedNames(names: ModuleNames): DocumentedName[] {
  return />>>|prop>/.test(names.scope.file.text) ? new DocumentationReader(names, () => true).read(true) : [];
}

/** The module names in the `"Data.List"` links and the doctest imports of a module's Haddock comments. */
export function documentedModules(module: HsModule): TextReplacement[] {
  const inImport = new RegExp(
    String.raw`^\s*(?:import\s+(?:qualified\s+)?|:m(?:odule)?\s+\+?\s*)(${MODULE})`,
    "gu",
  );
  const inLines = (lines: readonly Line[], pattern: RegExp): TextReplacement[] =>
    lines.flatMap((line) =>
      Array.from(line.text.matchAll(pattern), ({ 0: whole, 1: text, index }) => {
        const start = line.start + index + whole.indexOf(text);
        return { start, end: start + text.length, text };
      }),
    );
  return documentationOf(module)
    .map(sorted)
    .flatMap(({ prose, doctest }) => [...inLines(prose, MODULE_LINK), ...inLines(doctest, inImport)]);
}

/** A module with some ranges of its comments respelt. The offsets are those of the text that it was parsed from. */
export function withCommentEdits(module: HsModule, edits: readonly TextReplacement[]): HsModule {
  if (edits.length === 0) return module;
  const distinct = distinctBy(edits, ({ start }) => start);
  return mapComments(module, ({ text, span: { startOffset, endOffset } }) =>
    withReplacements(
      text,
      distinct.filter(({ start }) => startOffset <= start && start < endOffset),
      startOffset,
    ),
  );
}
