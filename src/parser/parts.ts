// Parsers for the parts of declarations and expressions that templates can make.
import { ParseError } from "../syntax/errors.js";
import type { ConDecl, ConDeclField, GRHS, HsDerivingClause, Match } from "../syntax/nodes/index.js";
import { fieldDeclaration } from "./grammar/atomic-types.js";
import { guardedAlternatives, guardedBodies } from "./grammar/bindings.js";
import { alternative } from "./grammar/block-expressions.js";
import { derivingClause, plainConstructor, signedConstructor } from "./grammar/data.js";
import { type Parser, parserOf } from "./index.js";

/** Of two refusals, the one that read further is about what the text was meant to be. */
function either<Tree>(first: Parser<Tree>, second: Parser<Tree>): Parser<Tree> {
  return (text, options) => {
    const errors: ParseError[] = [];
    for (const parse of [first, second]) {
      try {
        return parse(text, options);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        errors.push(error);
      }
    }
    throw errors[errors[1].span.startOffset > errors[0].span.startOffset ? 1 : 0];
  };
}

/** `name :: Text` */
export const parseField: Parser<ConDeclField> = parserOf(fieldDeclaration);

/** `Just a`, or `Just :: a -> Maybe a` */
export const parseConstructor: Parser<ConDecl> = either(
  parserOf(plainConstructor),
  parserOf(signedConstructor),
);

/** `Just x -> x` */
export const parseAlternative: Parser<Match> = parserOf(alternative);

/** `| x > 0 = x`, or with `->` */
export const parseGuards: Parser<readonly GRHS[]> = either(
  parserOf(guardedBodies),
  parserOf(guardedAlternatives),
);

/** `deriving (Eq, Ord)` */
export const parseDerivingClause: Parser<HsDerivingClause> = parserOf(derivingClause);
