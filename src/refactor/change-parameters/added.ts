// The type and the default of a new parameter. Their names mean what they do beside the definition.

import { offeredUnder, plainImport, type Wanted, wantedAs } from "../../change/speller.js";
import { isBlank } from "../../lexer/preprocess/masked.js";
import { parseExpression, parsePattern, parseType } from "../../parser/index.js";
import { lookupLocal, walkNames } from "../../scope/analysis.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { Occurrence } from "../../scope/walk.js";
import type { Model } from "../../semantics/model.js";
import { definitionsAmong } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { orFault, SourceError, wrongRequest } from "../../syntax/errors.js";
import { isBuiltInSyntax, qualifiedName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Expr } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Type } from "../../syntax/nodes/types.js";
import type { ParseOptions } from "../../syntax/options.js";
import { transform } from "../../traverse/transform.js";
import { NEW } from "./nodes.js";

const FORM = "a new parameter is written 'Type = default' or 'name :: Type = default'";

/** The names in some code that it does not bind itself. */
function globalsIn(code: Node): Occurrence[] {
  return walkNames(code, () => undefined).occurrences.filter((each) => {
    const isGlobal =
      (each.role === "use" || each.role === "field") &&
      !lookupLocal(each).binder &&
      !isBuiltInSyntax(each.name.name);
    return isGlobal && !(each.namespace === "type" && isTypeVariable(each.name));
  });
}

export class AddedParameter {
  readonly name: string | undefined;
  private readonly texts: { readonly type: string; readonly value: string };
  private readonly meanings = new Map<string, Wanted>();

  /** Throws a `Refusal` if the text is not of the form, or names something that the module cannot. */
  constructor(
    private readonly model: Model,
    private readonly home: ModuleNames,
    text: string,
  ) {
    // No type holds a lone `=`.
    const [, name, type = "", value = ""] =
      /^\s*(?:(\S+?)\s*::)?(.*?)(?<![!#$%&*+./<=>?@\\^|~:-])=(?![!#$%&*+./<=>?@^|~:])(.*)$/s.exec(text) ?? [];
    if (isBlank(type) || isBlank(value)) throw wrongRequest(`${FORM}, not ${JSON.stringify(text)}`);
    this.name = name;
    this.texts = { type: type.trim(), value: value.trim() };
    const pattern = name === undefined ? undefined : orFault(() => parsePattern(name, this.options).ast);
    if (pattern && (pattern instanceof SourceError || pattern.kind !== "VarPat"))
      throw wrongRequest(`${JSON.stringify(name)} cannot name a parameter`);
    for (const [what, read] of [
      ["type", () => this.type()],
      ["default", () => this.value()],
    ] as const) {
      const code = orFault((): Node => read());
      if (code instanceof SourceError) throw wrongRequest(`the ${what} does not parse: ${code.reason}`);
      for (const each of globalsIn(code)) this.meanings.set(keyOf(each), this.meaningOf(each, what));
    }
  }

  type(): Type {
    return parseType(this.texts.type, this.options).ast;
  }

  value(): Expr {
    return parseExpression(this.texts.value, this.options).ast;
  }

  /** Its type or its default, with each name written by `spell`. */
  spelt<Code extends Type | Expr>(code: Code, spell: (wanted: Wanted, name: RdrName) => RdrName): Code {
    const spellings = new Map(
      globalsIn(code).map((each) => [each.name, spell(this.meanings.get(keyOf(each)) as Wanted, each.name)]),
    );
    return transform(code, { down: { RdrName: (name) => spellings.get(name) } }) as Code;
  }

  private get options(): ParseOptions {
    return {
      generatedBy: NEW.generatedBy,
      extensions: this.home.scope.extensions.names.filter((name) => name !== "CPP"),
    };
  }

  /** A name that the module lacks may be given with the full name of its module. */
  private meaningOf({ name, namespace = "value" }: Occurrence, what: string): Wanted {
    const { scope } = this.home;
    const inScope = wantedAs(scope, name, namespace);
    if (scope.provisions(name, namespace).length > 0) return inScope;
    const offered = name.qualifier
      ? this.model
          .imported(scope.file, { module: name.qualifier })
          .flatMap((exports) => definitionsAmong(exports.get(name.name)))
      : [];
    const definitions = offered.filter((each) => each.namespace === namespace);
    if (name.qualifier && definitions.length > 0)
      return { definitions, sources: [{ ...plainImport(name.qualifier), isQualified: true }] };
    const listed =
      offeredUnder(scope, name, namespace) ??
      (scope.unknownSuppliers(name, namespace).length > 0 ? inScope : undefined);
    if (!listed)
      throw wrongRequest(
        `the ${what} names \`${qualifiedName(name)}\`, which is not in scope in ${scope.name}`,
        (this.home.module.name ?? this.home.module).span,
      );
    return listed;
  }
}

function keyOf({ name, namespace }: Occurrence): string {
  return `${namespace} ${qualifiedName(name)}`;
}
