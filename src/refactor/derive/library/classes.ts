import { libraryDefinition } from "../../../semantics/library/index.js";
import { classDeclarationOf } from "../../../types/terms/declarations.js";
import type { ClassMethod, TypeName } from "../../../types/terms/model.js";
import { constant } from "../../../types/terms/term.js";

/** What the table of types cannot say of a well-known class. */
export interface ClassRow {
  /** The module that new imports name, for it and its methods. */
  readonly module: string;
  /** The methods to derive by `coerce`, if not all. GHC asks that `return` and `mappend` keep their defaults, and some releases hide others. */
  readonly methods?: string;
}

const rowsOf = (module: string, classes: string): [string, ClassRow][] =>
  classes.split(" ").map((name) => [name, { module }]);

export const CLASS_ROWS: ReadonlyMap<string, ClassRow> = new Map([
  // Before MonadTrans, since the `lift` in a template is this one.
  ["Lift", { module: "Language.Haskell.TH.Syntax" }],
  ...rowsOf("Prelude", "Enum Bounded Num Real Integral Fractional RealFrac RealFloat"),
  ...rowsOf("Data.Bits", "Bits FiniteBits"),
  ...rowsOf("Control.Applicative", "Applicative Alternative"),
  ...rowsOf("Data.Functor.Classes", "Eq1 Ord1 Show1 Read1"),
  ...["Eq", "Ord", "Semigroup", "Functor", "Foldable", "Traversable", "Data", "Typeable", "Hashable"].flatMap(
    (name) => rowsOf(`Data.${name}`, name),
  ),
  ...["Show", "Read"].flatMap((name) => rowsOf(`Text.${name}`, name)),
  ...["Fail", "Fix", "Zip"].flatMap((name) => rowsOf(`Control.Monad.${name}`, `Monad${name}`)),
  ...["IO", "Trans", "Reader", "State", "Writer", "Error"].flatMap((name) =>
    rowsOf(`Control.Monad.${name}.Class`, `Monad${name}`),
  ),
  ["Ix", { module: "Data.Ix", methods: "range index inRange rangeSize" }],
  ["Monoid", { module: "Data.Monoid", methods: "mempty mconcat" }],
  ["Monad", { module: "Control.Monad", methods: ">>= >>" }],
  ["MonadPlus", { module: "Control.Monad" }],
  ["Floating", { module: "Numeric" }],
  ["IsString", { module: "Data.String" }],
  ["Storable", { module: "Foreign.Storable" }],
  ["NFData", { module: "Control.DeepSeq" }],
]);

export function classRow({ name, id, definition }: TypeName): ClassRow | undefined {
  const row = definition?.file && !definition.file.isLibrary ? undefined : CLASS_ROWS.get(name);
  return row && libraryDefinition(row.module, name, "type")?.id === id ? row : undefined;
}

/** The methods that an instance by coercion defines. */
export function methodsToCoerce(entity: TypeName): readonly ClassMethod[] {
  const wanted = classRow(entity)?.methods?.split(" ");
  return (classDeclarationOf(constant(entity))?.methods() ?? []).filter(
    ({ name }) => wanted?.includes(name) ?? true,
  );
}
