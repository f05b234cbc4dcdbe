import * as T from "../../lexer/tokens.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Expr, HsRecField, RdrName, RecordWildcard } from "../../syntax/nodes/index.js";
import { refuse } from "../complaints.js";
import { action, choice, many, option, type Production, take } from "../dsl.js";
import { finish, firstOf, NONE, spanOf } from "../spans.js";
import { element } from "./brackets.js";
import { braced, separated } from "./lists.js";
import { asField, name, variable } from "./names.js";

type Field = HsRecField | RecordWildcard;

function assigned(): Expr {
  take(T.Equals);
  return element();
}

// x = e    x    x.y = e
function namedField(): HsRecField {
  const label = asField(name());
  let path: RdrName[] | undefined;
  many(0, () => {
    take(T.FieldDot);
    (path ??= []).push(variable());
  });
  const value = option(0, assigned);
  return { kind: "HsRecField", span: finish(firstOf(label)), name: label, path, value };
}

const field: Production<Field> = choice<Field>("a field", () => [
  namedField,
  () => ({ kind: "RecordWildcard", span: spanOf(take(T.DotDot)) }),
]);

const fields = separated(field);

const toRecord = action((subject: Expr, written: readonly Field[]): Expr => {
  const span = finish(firstOf(subject));
  const wildcard = written.find(({ kind }) => kind === "RecordWildcard");
  if (wildcard && wildcard !== written.at(-1)) refuse("‘..’ must come after the other fields", wildcard.span);
  if (subject.kind === "HsVar" && isConstructorName(subject.name.name)) {
    return { kind: "RecordCon", span, name: subject.name, fields: written };
  }
  if (wildcard) refuse("‘..’ cannot stand in a record update", wildcard.span);
  return { kind: "RecordUpd", span, record: subject, fields: written as readonly HsRecField[] };
});

// C {x = 1, ..}    r {x = 1}
export function recordSuffix(subject: Expr): Expr {
  return toRecord(
    subject,
    braced(() => option(0, fields) ?? NONE),
  );
}
