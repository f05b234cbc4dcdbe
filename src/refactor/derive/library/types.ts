/**
 * The types of base and of the libraries that ship with GHC or nearly always sit beside it.
 *
 * A row is the type with its parameters (or several types, between commas), the module of each variant, and
 * its instances. `"Read Data: Ord k, k, v"` says that each of the two classes has an instance that asks for
 * `Ord k`, and for the class itself of `k` and `v`. A class such as Functor leaves off the last parameter.
 * Parameters `f` and `m` take an argument; `p` has any kind.
 */
export type TypeRow = readonly [heads: string, modules: string, ...instances: string[]];

const PLAIN = "Eq Ord Show Read";
const CONTAINER = "Functor Foldable Traversable";
const MONAD = "Functor Applicative Monad MonadFix";
const CHOICE = "Alternative MonadPlus MonadFail";
const SEQUENCE = `${CONTAINER} Applicative Monad MonadFix MonadZip`;
const FRACTIONS = "Num Real Fractional RealFrac Floating RealFloat";
const WRAPPER = `${PLAIN} Bounded Data`;
const FUNCTORS = ["Eq: Eq1 f, Eq1 f2, a", "Ord: Ord1 f, Ord1 f2, a", "Show: Show1 f, Show1 f2, a"];

const transformer = (name: string): string =>
  `Control.Monad.Trans.${name} Control.Monad.Trans.${name}.Strict`;

/** What StateT and its like have, given what every instance asks for besides. */
function statefulInstances(also = ""): string[] {
  return [
    "Functor: m",
    `Applicative Monad: Monad m${also}`,
    `Alternative MonadPlus: MonadPlus m${also}`,
    `MonadFail MonadFix MonadIO: m${also}`,
  ];
}

function tupleRow(size: number): TypeRow {
  const names = Array.from({ length: size }, (_, index) => `a${index + 1}`);
  const monoids = names.slice(0, -1).map((name) => `Monoid ${name}`);
  const limits: Record<string, number> = {
    [`${PLAIN} Bounded Ix`]: 15,
    "Data Lift": 7,
    NFData: 9,
    "Semigroup Monoid": 5,
  };
  const classes = Object.keys(limits).filter((group) => size <= limits[group]);
  return [
    `(${",".repeat(size - 1)}) ${names.join(" ")}`,
    "",
    `${classes.join(" ")}: ${names.join(", ")}`,
    ...(size <= 4 ? ["Functor", `Applicative Monad: ${monoids.join(", ")}`] : []),
    ...(size === 2 ? ["Foldable Traversable"] : []),
  ];
}

export function typeRows(): TypeRow[] {
  return [
    ["()", "", `${PLAIN} Enum Bounded Ix`],
    ["[] a", "", `${PLAIN} Data Lift NFData: a`, `Semigroup Monoid ${SEQUENCE} ${CHOICE}`],
    ["-> a b", "", "Semigroup Monoid: b", MONAD],
    ...Array.from({ length: 14 }, (_, index) => tupleRow(index + 2)),
    ["Bool, Char, Ordering, Int, Word", "Prelude", `${PLAIN} Enum Bounded Ix`],
    ["Int8, Int16, Int32, Int64", "Data.Int", `${PLAIN} Enum Bounded Ix`],
    ["Word8, Word16, Word32, Word64", "Data.Word", `${PLAIN} Enum Bounded Ix`],
    ["Integer", "Prelude", `${PLAIN} Enum Ix`],
    ["Natural", "Numeric.Natural", `${PLAIN} Enum Ix`],
    ["Float, Double", "Prelude", `${PLAIN} Enum`],
    ["Void", "Data.Void", `${PLAIN} Ix`],
    [
      "Maybe a",
      "Prelude",
      `${PLAIN} Data Lift NFData: a`,
      "Semigroup Monoid: Semigroup a",
      `${SEQUENCE} ${CHOICE}`,
    ],
    ["Either a b", "Prelude", `${PLAIN} Data Lift NFData: a, b`, `Semigroup ${MONAD} Foldable Traversable`],
    ["IO a", "Prelude", "Semigroup Monoid: a", `${MONAD} ${CHOICE} MonadIO`],
    ["NonEmpty a", "Data.List.NonEmpty", `${PLAIN} Data Lift NFData: a`, `Semigroup ${SEQUENCE}`],
    [
      "Ratio a",
      "Data.Ratio",
      "Eq Show: a",
      "Ord Enum Num Real Fractional RealFrac Lift: Integral a",
      "Read Data: Integral a, a",
    ],
    [
      "Complex a",
      "Data.Complex",
      "Eq Show Read Data Storable: a",
      "Num Fractional Floating: RealFloat a",
      `${CONTAINER} Applicative Monad`,
    ],
    [
      "Identity a",
      "Data.Functor.Identity",
      `${WRAPPER} Enum Ix Semigroup Monoid ${FRACTIONS} Integral Bits FiniteBits Storable IsString: a`,
      SEQUENCE,
    ],
    [
      "Const a p",
      "Data.Functor.Const",
      `${PLAIN} Bounded Enum Ix Semigroup Monoid ${FRACTIONS} Integral Bits FiniteBits Storable IsString: a`,
      "Applicative: Monoid a",
      CONTAINER,
    ],
    [
      "Proxy p",
      "Data.Proxy",
      `${PLAIN} Bounded Enum Ix Semigroup Monoid ${CONTAINER} Applicative Monad Alternative MonadPlus`,
      "Data: p",
    ],
    [
      "Compose f f2 a",
      "Data.Functor.Compose",
      ...FUNCTORS,
      "Read: Read1 f, Read1 f2, a",
      `${CONTAINER} Applicative: f, f2`,
    ],
    ["ZipList a", "Control.Applicative", `${PLAIN} Data: a`, `${CONTAINER} Applicative Alternative`],
    ["Down a", "Data.Ord", `${WRAPPER} Num Semigroup Monoid: a`, SEQUENCE],
    ["Sum a, Product a", "Data.Monoid", `${WRAPPER} Num: a`, "Semigroup Monoid: Num a", SEQUENCE],
    ["Dual a", "Data.Monoid", `${WRAPPER} Semigroup Monoid: a`, SEQUENCE],
    [
      "Alt f p",
      "Data.Monoid",
      "Semigroup Monoid: Alternative f",
      `${CONTAINER} Applicative Monad Alternative MonadPlus: f`,
    ],
    [
      "Ap f a",
      "Data.Monoid",
      "Semigroup Monoid Num Bounded: Applicative f, a",
      `${CONTAINER} Applicative Monad ${CHOICE}: f`,
    ],
    ["Endo a", "Data.Monoid", "Semigroup Monoid"],
    ["First a, Last a", "Data.Monoid", `${PLAIN} Data: a`, `Semigroup Monoid ${SEQUENCE}`],
    [
      "Min a, Max a",
      "Data.Semigroup",
      `${WRAPPER} Enum Num: a`,
      "Semigroup: Ord a",
      "Monoid: Ord a, Bounded a",
      `${CONTAINER} ${MONAD}`,
    ],
    ["Arg a b", "Data.Semigroup", "Eq Ord: a", "Show Read Data: a, b", CONTAINER],
    ["IORef a", "Data.IORef", "Eq"],
    ["MVar a, Chan a", "Control.Concurrent", "Eq"],
    ["TVar a", "Control.Concurrent.STM", "Eq"],
    ["TMVar a, TChan a, TQueue a, TBQueue a", "Control.Concurrent.STM", "Eq"],
    ["STRef s a", "Data.STRef", "Eq"],
    ["Ptr a, FunPtr a", "Foreign.Ptr", "Eq Ord Show Storable"],
    ["ForeignPtr", "Foreign.ForeignPtr", "Eq Ord Show"],
    ["ST s a", "Control.Monad.ST Control.Monad.ST.Lazy", `${MONAD} Show`, "Semigroup Monoid: a"],
    ["STM a", "Control.Concurrent.STM", "Functor Applicative Monad Alternative MonadPlus"],
    [
      "Array i a",
      "Data.Array",
      "Eq Ord: Ix i, a",
      "Show Read Data: Ix i, i, a",
      "Functor Foldable",
      "Traversable: Ix i",
    ],
    [
      "Map k a",
      "Data.Map",
      "Eq Ord Show NFData: k, a",
      "Read Data: Ord k, k, a",
      "Semigroup Monoid: Ord k",
      CONTAINER,
    ],
    [
      "Set a",
      "Data.Set",
      "Eq Ord Show NFData: a",
      "Read Data: Ord a, a",
      "Semigroup Monoid: Ord a",
      "Foldable",
    ],
    ["IntMap a", "Data.IntMap", `${PLAIN} Data NFData: a`, `Semigroup Monoid ${CONTAINER}`],
    ["IntSet", "Data.IntSet", PLAIN],
    ["Seq a", "Data.Sequence", `${PLAIN} Data NFData: a`, `Semigroup Monoid ${SEQUENCE} ${CHOICE}`],
    ["Tree a", "Data.Tree", `${PLAIN} Data: a`, SEQUENCE],
    ["HashMap k a", "Data.HashMap.Strict Data.HashMap.Lazy", "Eq Ord Show: k, a", CONTAINER],
    ["HashSet a", "Data.HashSet", "Eq Ord Show: a", "Foldable"],
    ["Vector a", "Data.Vector", `${PLAIN} Data: a`, `Semigroup Monoid ${SEQUENCE} ${CHOICE}`],
    ["Text", "Data.Text Data.Text.Lazy", PLAIN],
    ["ByteString", "Data.ByteString Data.ByteString.Lazy", PLAIN],
    ["ReaderT r m a", "Control.Monad.Trans.Reader", `${MONAD} ${CHOICE} MonadIO: m`],
    ["StateT s m a", transformer("State"), ...statefulInstances()],
    ["RWST r w s m a", transformer("RWS"), ...statefulInstances(", Monoid w")],
    [
      "WriterT w m a",
      transformer("Writer"),
      `${CONTAINER}: m`,
      `Applicative Monad MonadFix ${CHOICE} MonadIO: Monoid w, m`,
    ],
    [
      "ExceptT e m a",
      "Control.Monad.Trans.Except",
      `${CONTAINER} MonadFail MonadFix MonadIO: m`,
      "Applicative Monad: Monad m",
      "Alternative MonadPlus: Monad m, Monoid e",
      ...["Eq", "Ord", "Show", "Read"].map((name) => `${name}: e, ${name}1 m, a`),
    ],
    [
      "MaybeT m a",
      "Control.Monad.Trans.Maybe",
      `${CONTAINER} MonadFix MonadIO: m`,
      `Applicative Monad ${CHOICE}: Monad m`,
    ],
    ["ContT r m a", "Control.Monad.Trans.Cont", "Functor Applicative Monad", "MonadFail MonadIO: m"],
  ];
}

/** Type synonyms: the head, the module of each variant, and what it stands for. */
export const SYNONYM_ROWS: readonly (readonly [head: string, modules: string, meaning: string])[] = [
  ["String", "Prelude", "[Char]"],
  ["FilePath", "Prelude", "[Char]"],
  ["Rational", "Prelude", "Ratio Integer"],
  ["ShowS", "Prelude", "[Char] -> [Char]"],
  ["ReadS a", "Prelude", "[Char] -> [(a, [Char])]"],
  ["Forest a", "Data.Tree", "[Tree a]"],
  ["Reader r", "Control.Monad.Trans.Reader", "ReaderT r Identity"],
  ["State s", transformer("State"), "StateT s Identity"],
  ["Writer w", transformer("Writer"), "WriterT w Identity"],
  ["RWS r w s", transformer("RWS"), "RWST r w s Identity"],
  ["Except e", "Control.Monad.Trans.Except", "ExceptT e Identity"],
  ["Cont r", "Control.Monad.Trans.Cont", "ContT r Identity"],
];
