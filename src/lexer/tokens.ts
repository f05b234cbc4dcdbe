import { createToken, Lexer, type TokenType } from "chevrotain";
import { keywordCode } from "../annotations/token-table.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS, unicodeAnn } from "../syntax/keywords.js";

/** A Chevrotain token type, with what the scanner and the parser need to know of it. */
export interface Token extends TokenType {
  /** Its index in `VOCABULARY`, as the token table stores it. */
  readonly id: number;
  /** The code under which the parser records it, or 0 if the tree holds its text. */
  readonly keyword: number;
  readonly spelling: string;
  readonly hasUnicodeForm: boolean;
}

export const VOCABULARY: Token[] = [];

function define(label: string, keyword?: AnnKeywordId, spelling = "", categories: Token[] = []): Token {
  const id = VOCABULARY.length;
  const type = createToken({ name: `Token${id}`, label, pattern: Lexer.NA, categories });
  const hasUnicodeForm = keyword !== undefined && unicodeAnn(keyword) !== keyword;
  VOCABULARY.push(Object.assign(type, { id, keyword: keywordCode(keyword), spelling, hasUnicodeForm }));
  return VOCABULARY[id];
}

function fixed(
  keyword: AnnKeywordId,
  spelling: string = KEYWORD_SPELLINGS[keyword],
  categories?: Token[],
): Token {
  return define(`‘${spelling}’`, keyword, spelling, categories);
}

const member = (label: string, ...categories: Token[]): Token => define(label, undefined, "", categories);
const pragma = (name: string): Token => define(`a ${name} pragma`, "AnnOpen");

export const Identifier = define("a name");
export const Variable = member("a variable", Identifier);
export const Constructor = member("a name with a capital", Identifier);
export const Operator = define("an operator");
/** Any operator but `-`, which cannot begin a section. */
export const SectionOperator = define("an operator");
export const Symbol = member("an operator", Operator, SectionOperator);
export const Minus = fixed("AnnMinus", "-", [Operator]);
export const Dot = fixed("AnnDot", ".", [Operator, SectionOperator]);
export const Star = member("‘*’", Operator, SectionOperator);
export const Wildcard = define("‘_’", undefined, "_");
export const ImplicitParameter = define("an implicit parameter");
export const Label = define("a label");

export const Number = define("a number");
export const Literal = define("a literal");
export const String = member("a string", Literal);
/** A character or an unboxed literal. */
export const OtherLiteral = member("a literal", Literal);
/** The rules of an Alex or Happy file. */
export const Rules = define("the rules of a grammar");
export const QuasiOpen = define("a quasi-quote");
export const QuasiText = define("the text of a quasi-quote");

export const Case = fixed("AnnCase");
export const Class = fixed("AnnClass");
export const Data = fixed("AnnData");
export const Default = fixed("AnnDefault");
export const Deriving = fixed("AnnDeriving");
export const Do = fixed("AnnDo");
export const Else = fixed("AnnElse");
export const If = fixed("AnnIf");
export const Import = fixed("AnnImport");
export const In = fixed("AnnIn");
export const Infix = fixed("AnnInfix");
export const Instance = fixed("AnnInstance");
export const Let = fixed("AnnLet");
export const Module = fixed("AnnModule");
export const Newtype = fixed("AnnNewtype");
export const Of = fixed("AnnOf");
export const Then = fixed("AnnThen");
export const Type = fixed("AnnType");
export const Where = fixed("AnnWhere");

// Reserved by an extension.
export const By = fixed("AnnBy");
export const Group = fixed("AnnGroup");
export const Mdo = fixed("AnnMdo");
export const Proc = fixed("AnnProc");
export const Rec = fixed("AnnRec");
export const Static = fixed("AnnStatic");
export const Using = fixed("AnnUsing");

// Variables, except where the parser says otherwise.
export const Anyclass = fixed("AnnAnyclass");
export const As = fixed("AnnAs");
export const Cases = fixed("AnnCases");
export const Export = fixed("AnnExport");
export const Family = fixed("AnnFamily");
export const Forall = fixed("AnnForall");
export const Foreign = fixed("AnnForeign");
export const Hiding = fixed("AnnHiding");
export const Pattern = fixed("AnnPattern");
export const Qualified = fixed("AnnQualified");
export const QuoteLevel = fixed("AnnQuote");
export const Role = fixed("AnnRole");
export const Safe = fixed("AnnSafe");
export const Signature = fixed("AnnSignature");
export const SpliceLevel = fixed("AnnSplice");
export const Stock = fixed("AnnStock");
export const Via = fixed("AnnVia");

export const OpenParen = fixed("AnnOpenP");
/** The parenthesis that begins `(+)`. */
export const OpenOperator = fixed("AnnOpenP");
export const CloseParen = fixed("AnnCloseP");
export const OpenSquare = fixed("AnnOpenS");
export const CloseSquare = fixed("AnnCloseS");
export const OpenBrace = fixed("AnnOpenC");
export const CloseBrace = fixed("AnnCloseC");
export const OpenUnboxed = fixed("AnnOpen", "(#");
export const CloseUnboxed = fixed("AnnClose", "#)");
export const OpenBanana = fixed("AnnOpenB");
export const CloseBanana = fixed("AnnCloseB");
export const OpenQuote = fixed("AnnOpenEQ");
export const OpenExpressionQuote = fixed("AnnOpenE");
export const OpenTypedQuote = fixed("AnnOpen", "[||");
export const OpenTypedExpressionQuote = fixed("AnnOpenE", "[e||");
export const OpenPatternQuote = fixed("AnnOpen", "[p|");
export const OpenTypeQuote = fixed("AnnOpen", "[t|");
export const OpenDeclarationQuote = fixed("AnnOpen", "[d|");
export const CloseQuote = fixed("AnnCloseQ");
export const CloseTypedQuote = fixed("AnnClose", "||]");
export const Comma = fixed("AnnComma");
export const Backquote = fixed("AnnBackquote");
export const Tick = fixed("AnnSimpleQuote");
/** The tick of `':`. */
export const OperatorTick = fixed("AnnSimpleQuote");
export const DoubleTick = fixed("AnnThTyQuote");

export const Backslash = fixed("AnnLam");
export const Bar = fixed("AnnVbar");
export const DotDot = fixed("AnnDotdot");
export const DoubleArrow = fixed("AnnDarrow");
export const DoubleColon = fixed("AnnDcolon");
export const Equals = fixed("AnnEqual");
export const LeftArrow = fixed("AnnLarrow");
export const RightArrow = fixed("AnnRarrow");
export const Lolly = fixed("AnnLollyU");
/** `-<`, `-<<`, `>-` or `>>-`. */
export const ArrowTail = fixed("Annlarrowtail");

// Operators that the whitespace around them makes special.
export const AsSign = fixed("AnnAt");
export const FieldDot = fixed("AnnDot");
export const PrefixAt = fixed("AnnAt");
export const PrefixBang = fixed("AnnBang");
export const PrefixDollar = fixed("AnnDollar");
export const PrefixDollars = fixed("AnnDollarDollar");
export const PrefixDot = fixed("AnnDot");
export const PrefixMinus = fixed("AnnMinus");
export const PrefixPercent = fixed("AnnPercent");
export const PrefixTilde = fixed("AnnTilde");

export const AnnPragma = pragma("ANN");
export const CompletePragma = pragma("COMPLETE");
export const CTypePragma = pragma("CTYPE");
export const InlinePragma = pragma("INLINE");
export const LanguagePragma = pragma("LANGUAGE");
export const MinimalPragma = pragma("MINIMAL");
export const OptionsPragma = pragma("OPTIONS");
export const OverlapPragma = pragma("OVERLAPPING");
export const RulesPragma = pragma("RULES");
export const SccPragma = pragma("SCC");
/** An SCC pragma that names a binding. */
export const SccSignaturePragma = pragma("SCC");
export const SourcePragma = pragma("SOURCE");
export const SpecializePragma = pragma("SPECIALIZE");
export const UnpackPragma = pragma("UNPACK");
export const WarningPragma = pragma("WARNING");
export const OptionsText = define("options");
export const ClosePragma = fixed("AnnClose");

export const Separator = define("‘;’");
export const Semicolon = fixed("AnnSemi", ";", [Separator]);
/** What the layout rule makes of a token at its block's column. */
export const NextItem = member("a new line", Separator);
/** What the layout rule makes of a token left of its block's column. */
export const BlockEnd = define("the end of the block");
/** Text that is no token. No rule takes it, so the parser reports it where it stands. */
export const Invalid = define("invalid text");
export const Edge = define("the end of the input");
