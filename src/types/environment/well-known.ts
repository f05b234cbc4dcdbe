// The types and classes that the language itself refers to.

import { lazy } from "../../syntax/lazy.js";
import type { Constant, Term, TypeName } from "../terms/model.js";
import { constant } from "../terms/term.js";
import { tableName } from "./table.js";

const NAMES_BY_HOME = {
  "ghc-prim:GHC.Types": ["Bool", "Char", "Int", "Double", "IO", "Type", "Coercible", "~~", "Ordering"],
  "ghc-prim:GHC.Prim": ["Int#", "Word#", "Char#", "Float#", "Double#", "Addr#"],
  "ghc-prim:GHC.Classes": ["Eq", "Ord", "IP"],
  "ghc-bignum:GHC.Num.Integer": ["Integer"],
  "base:GHC.Base": [
    "String",
    "Functor",
    "Applicative",
    "Monad",
    "Alternative",
    "MonadPlus",
    "Semigroup",
    "Monoid",
  ],
  "base:GHC.Num": ["Num"],
  "base:GHC.Real": ["Real", "Integral", "Fractional", "RealFrac", "Rational"],
  "base:GHC.Float": ["Floating", "RealFloat"],
  "base:GHC.Enum": ["Enum", "Bounded"],
  "base:GHC.Show": ["Show"],
  "base:GHC.Read": ["Read"],
  "base:GHC.Ix": ["Ix"],
  "base:GHC.Exts": ["IsList", "Item"],
  "base:GHC.Records": ["HasField"],
  "base:GHC.OverloadedLabels": ["IsLabel"],
  "base:GHC.StaticPtr": ["IsStatic"],
  "base:GHC.Stack.Types": ["CallStack", "HasCallStack"],
  "base:GHC.Generics": ["Generic", "Generic1", "Rep", "Rep1"],
  "base:GHC.TypeNats": ["KnownNat"],
  "base:GHC.TypeLits": ["KnownSymbol", "KnownChar", "TypeError"],
  "base:Control.Arrow": ["Arrow", "ArrowChoice", "ArrowApply", "ArrowLoop"],
  "base:Control.Monad.Fail": ["MonadFail"],
  "base:Control.Monad.Fix": ["MonadFix"],
  "base:Control.Monad.Zip": ["MonadZip"],
  "base:Data.Data": ["Data"],
  "base:Data.Foldable": ["Foldable"],
  "base:Data.Traversable": ["Traversable"],
  "base:Data.String": ["IsString"],
  "base:Data.Typeable.Internal": ["Typeable"],
  "template-haskell:Language.Haskell.TH.Syntax": ["Q", "Quote", "Code", "Exp", "Pat", "Dec", "Name", "Lift"],
} as const;

export type WellKnownName = (typeof NAMES_BY_HOME)[keyof typeof NAMES_BY_HOME][number];

const homes = lazy(
  () =>
    new Map(
      Object.entries(NAMES_BY_HOME).flatMap(([home, names]) =>
        names.map((name): [string, TypeName] => [name, tableName(home, name)]),
      ),
    ),
);

export function wellKnown(name: WellKnownName, ...args: Term[]): Constant {
  return constant(homes().get(name) as TypeName, args);
}

/** Which of those an entity is, if any. */
export function wellKnownName({ id, name }: TypeName): WellKnownName | undefined {
  return homes().get(name)?.id === id ? (name as WellKnownName) : undefined;
}

export function isOneOf(entity: TypeName, names: readonly WellKnownName[]): boolean {
  const name = wellKnownName(entity);
  return name !== undefined && names.includes(name);
}
