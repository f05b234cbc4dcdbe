// Code that moves from one module to another may need the extensions that it was written under.
import { sourceOf } from "../../../annotations/index.js";
import type { HsModule, Kind, Node } from "../../../syntax/nodes/index.js";
import { descendants } from "../../../traverse/index.js";
import { withoutCommentsAndStrings } from "../../project/fixities.js";
import { BLOCKS } from "../forms.js";
import type { Rule } from "../rules/rule.js";

/** The extensions behind syntax, where turning one on changes nothing else in a module. */
const ENABLED_BY: { readonly [K in Kind]?: readonly string[] } = {
  HsLamCase: ["LambdaCase"],
  HsMultiIf: ["MultiWayIf"],
  Missing: ["TupleSections"],
  BangPat: ["BangPatterns"],
  ViewPat: ["ViewPatterns"],
  HsAppType: ["TypeApplications"],
  SigPat: ["ScopedTypeVariables"],
  HsForAllTy: ["RankNTypes", "Rank2Types"],
  ParStmt: ["ParallelListComp"],
  HsKindSig: ["KindSignatures"],
  HsOpTy: ["TypeOperators"],
  HsTyLit: ["DataKinds"],
};

const NUMBER_FORMS: readonly (readonly [RegExp, string])[] = [
  [/_/, "NumericUnderscores"],
  [/^0b/i, "BinaryLiterals"],
  [/^0x.*[.p]/i, "HexFloatLiterals"],
];

/** For each extension that a node needs, the names under which it may be on. */
function harmlessExtensions(node: Node): (readonly string[])[] {
  if (node.kind === "HsOverLit" || node.kind === "NPat")
    return NUMBER_FORMS.filter(([form]) => form.test(node.text)).map(([, name]) => [name]);
  const isEmptyCase = (node.kind === "HsCase" || node.kind === "HsLamCase") && node.matches.length === 0;
  return [
    ENABLED_BY[node.kind] ?? [],
    isEmptyCase ? ["EmptyCase"] : [],
    node.kind === "HsApp" && BLOCKS.has(node.argument.kind) ? ["BlockArguments"] : [],
  ];
}

/** The extension behind a node, where turning it on could change what other code in a module means. */
function intrusiveExtension(node: Node): string | undefined {
  switch (node.kind) {
    case "HsLit":
    case "LitPat":
      return node.text.endsWith("#")
        ? "MagicHash"
        : node.text.startsWith('"')
          ? "OverloadedStrings"
          : undefined;
    case "RdrName":
      return /\w#+$/.test(node.name) ? "MagicHash" : undefined;
    case "HsDo":
      return node.flavour === "mdo" ? "RecursiveDo" : undefined;
    case "ExplicitTuple":
    case "TuplePat":
      return node.unboxed ? "UnboxedTuples" : undefined;
    default:
      return INTRUSIVE[node.kind];
  }
}

const INTRUSIVE: { readonly [K in Kind]?: string } = {
  RecStmt: "RecursiveDo",
  HsProc: "Arrows",
  HsBracket: "TemplateHaskell",
  HsUntypedSplice: "TemplateHaskell",
  HsTypedSplice: "TemplateHaskell",
  HsQuasiQuote: "QuasiQuotes",
  HsGetField: "OverloadedRecordDot",
  HsProjection: "OverloadedRecordDot",
  HsOverLabel: "OverloadedLabels",
  HsIPVar: "ImplicitParams",
  ExplicitList: "OverloadedLists",
};

const IN_GHC2021 =
  `TupleSections BangPatterns TypeApplications ScopedTypeVariables RankNTypes KindSignatures TypeOperators
   EmptyCase NumericUnderscores BinaryLiterals HexFloatLiterals`.split(/\s+/);

/** Whether a module, or the options that it was parsed with, turn an extension on. */
export function hasExtension(module: HsModule, extension: string, byDefault = false): boolean {
  const own = module.pragmas.flatMap((pragma) => (pragma.kind === "LanguagePragma" ? pragma.extensions : []));
  const all = [...(sourceOf(module)?.options.extensions ?? []), ...own.map(({ name }) => name)];
  const last = all.findLast((name) => name === extension || name === `No${extension}`);
  if (last) return last === extension;
  const editions = IN_GHC2021.includes(extension)
    ? ["GHC2021", "GHC2024"]
    : extension === "LambdaCase" || extension === "DataKinds"
      ? ["GHC2024"]
      : [];
  return byDefault || editions.some((edition) => all.includes(edition));
}

/** The pragmas that a module needs before it can hold the right side of a declared rule. */
export function neededExtensions(module: HsModule, { origin, right }: Rule): string[] {
  if (!origin || !right) return [];
  const { startOffset, endOffset } = origin.declaration.span;
  const code = withoutCommentsAndStrings(sourceOf(origin.module)?.text.slice(startOffset, endOffset) ?? "");
  const spelt = /[∷⇒→←∀★]/.test(code) ? [["UnicodeSyntax"]] : [];
  return [...descendants(right.root).flatMap(harmlessExtensions), ...spelt].flatMap((names) => {
    const isOnIn = (place: HsModule): boolean => names.some((name) => hasExtension(place, name));
    return isOnIn(origin.module) && !isOnIn(module) ? names[0] : [];
  });
}

/** Why the right side of a declared rule would mean something else in a module, if it would. */
export function missingExtension(module: HsModule, { origin, right }: Rule): string | undefined {
  if (!origin || !right) return undefined;
  const missing = descendants(right.root)
    .map(intrusiveExtension)
    .find((name) => name && hasExtension(origin.module, name) && !hasExtension(module, name));
  return missing && `the replacement needs the ${missing} extension`;
}
