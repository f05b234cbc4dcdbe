import { LIFTING_MODULES, MTL_CLASS_ROWS } from "./mtl.js";

/** A class of base, or of a library that nearly always sits beside it. */
export interface ClassRow {
  /** The modules that export it. The first exports its methods too, and new imports name that one. */
  readonly modules: string;
  readonly superclasses?: string;
  /** A parameter before the last, which the last determines: the `r` of `MonadReader r m`. */
  readonly determined?: string;
  readonly superclassesOfDetermined?: string;
  /** How many parameters its instances leave off a type: 1 for Functor. */
  readonly leavesOff?: number;
  /**
   * Its methods, for deriving by `coerce`: between spaces, or as signatures where they have type variables of
   * their own. The class's parameter is `t`. `return` and `mappend` are left to their defaults, as GHC asks.
   */
  readonly methods?: readonly string[];
}

const FOLDABLE_METHODS = [
  "fold :: Monoid m => t m -> m",
  "foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m",
  "foldr, foldr' :: (a -> b -> b) -> b -> t a -> b",
  "foldl, foldl' :: (b -> a -> b) -> b -> t a -> b",
  "foldr1, foldl1 :: (a -> a -> a) -> t a -> a",
  "toList :: t a -> [a]",
  "null :: t a -> Bool",
  "length :: t a -> Int",
  "elem :: Eq a => a -> t a -> Bool",
  "maximum, minimum :: Ord a => t a -> a",
  "sum, product :: Num a => t a -> a",
];

export const CLASS_ROWS: Readonly<Record<string, ClassRow>> = {
  Eq: { modules: "Data.Eq Prelude", methods: ["== /="] },
  Ord: { modules: "Data.Ord Prelude", superclasses: "Eq", methods: ["compare < <= > >= max min"] },
  Enum: {
    modules: "Prelude GHC.Enum",
    methods: ["succ pred toEnum fromEnum enumFrom enumFromThen enumFromTo enumFromThenTo"],
  },
  Bounded: { modules: "Prelude GHC.Enum", methods: ["minBound maxBound"] },
  Ix: {
    modules: "Data.Ix Data.Array Data.Array.IArray Data.Array.Unboxed Data.Array* GHC.Ix GHC.Arr",
    superclasses: "Ord",
    methods: ["range index inRange rangeSize"],
  },
  Show: { modules: "Text.Show Prelude GHC.Show", methods: ["showsPrec show showList"] },
  Read: { modules: "Text.Read Prelude GHC.Read", methods: ["readsPrec readList readPrec readListPrec"] },
  Data: { modules: "Data.Data Data.Generics Generics.SYB Data.Generics*", superclasses: "Typeable" },
  Typeable: { modules: "Data.Typeable Data.Data Data.Dynamic Data.Generics* Generics.SYB Type.Reflection" },
  Lift: { modules: "Language.Haskell.TH.Syntax Language.Haskell.TH.Lift" },
  Num: { modules: "Prelude GHC.Num", methods: ["+ - * negate abs signum fromInteger"] },
  Real: { modules: "Prelude GHC.Real", superclasses: "Num Ord", methods: ["toRational"] },
  Integral: {
    modules: "Prelude GHC.Real",
    superclasses: "Real Enum",
    methods: ["quot rem div mod quotRem divMod toInteger"],
  },
  Fractional: { modules: "Prelude GHC.Real", superclasses: "Num", methods: ["/ recip fromRational"] },
  Floating: {
    modules: "Numeric Prelude GHC.Float",
    superclasses: "Fractional",
    methods: [
      "pi exp log sqrt ** logBase sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh",
      "log1p expm1 log1pexp log1mexp",
    ],
  },
  RealFrac: {
    modules: "Prelude GHC.Real",
    superclasses: "Real Fractional",
    methods: [
      "properFraction :: Integral b => t -> (b, t)",
      "truncate, round, ceiling, floor :: Integral b => t -> b",
    ],
  },
  RealFloat: {
    modules: "Prelude GHC.Float",
    superclasses: "RealFrac Floating",
    methods: [
      "floatRadix floatDigits floatRange decodeFloat encodeFloat exponent significand scaleFloat",
      "isNaN isInfinite isDenormalized isNegativeZero isIEEE atan2",
    ],
  },
  Semigroup: {
    modules: "Data.Semigroup Prelude GHC.Base",
    methods: ["<> sconcat", "stimes :: Integral b => b -> t -> t"],
  },
  Monoid: { modules: "Data.Monoid Prelude GHC.Base", superclasses: "Semigroup", methods: ["mempty mconcat"] },
  IsString: { modules: "Data.String GHC.Exts", methods: ["fromString"] },
  Bits: {
    modules: "Data.Bits Foreign",
    superclasses: "Eq",
    methods: [
      ".&. .|. xor complement shift rotate zeroBits bit setBit clearBit complementBit testBit bitSizeMaybe",
      "bitSize isSigned shiftL unsafeShiftL shiftR unsafeShiftR rotateL rotateR popCount",
    ],
  },
  FiniteBits: {
    modules: "Data.Bits Foreign",
    superclasses: "Bits",
    methods: ["finiteBitSize countLeadingZeros countTrailingZeros"],
  },
  Storable: {
    modules: "Foreign.Storable Foreign",
    methods: [
      "sizeOf alignment peekElemOff pokeElemOff",
      "peekByteOff :: Ptr b -> Int -> IO t",
      "pokeByteOff :: Ptr b -> Int -> t -> IO ()",
      "peek poke",
    ],
  },
  Functor: {
    modules: "Data.Functor Prelude Control.Monad",
    leavesOff: 1,
    methods: ["fmap :: (a -> b) -> t a -> t b", "<$ :: a -> t b -> t a"],
  },
  Foldable: { modules: "Data.Foldable Prelude", leavesOff: 1, methods: FOLDABLE_METHODS },
  Traversable: { modules: "Data.Traversable Prelude", superclasses: "Functor Foldable", leavesOff: 1 },
  Applicative: {
    modules: "Control.Applicative Prelude",
    superclasses: "Functor",
    leavesOff: 1,
    methods: [
      "pure :: a -> t a",
      "<*> :: t (a -> b) -> t a -> t b",
      "liftA2 :: (a -> b -> c) -> t a -> t b -> t c",
      "*> :: t a -> t b -> t b",
      "<* :: t a -> t b -> t a",
    ],
  },
  Alternative: {
    modules: "Control.Applicative",
    superclasses: "Applicative",
    leavesOff: 1,
    methods: ["empty :: t a", "<|> :: t a -> t a -> t a", "some, many :: t a -> t [a]"],
  },
  Monad: {
    modules: "Control.Monad Prelude",
    superclasses: "Applicative",
    leavesOff: 1,
    methods: [">>= :: t a -> (a -> t b) -> t b", ">> :: t a -> t b -> t b"],
  },
  MonadPlus: {
    modules: "Control.Monad Control.Monad.*",
    superclasses: "Alternative Monad",
    leavesOff: 1,
    methods: ["mzero :: t a", "mplus :: t a -> t a -> t a"],
  },
  MonadFail: {
    modules: "Control.Monad.Fail Prelude Control.Monad",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["fail :: String -> t a"],
  },
  MonadFix: {
    modules: "Control.Monad.Fix Control.Monad.*",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["mfix :: (a -> t a) -> t a"],
  },
  MonadIO: {
    modules: `Control.Monad.IO.Class ${LIFTING_MODULES} Control.Monad.*`,
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["liftIO :: IO a -> t a"],
  },
  ...MTL_CLASS_ROWS,
  NFData: { modules: "Control.DeepSeq", methods: ["rnf"] },
  // Eq is a superclass in some releases only.
  Hashable: { modules: "Data.Hashable", methods: ["hashWithSalt hash"] },
  MonadZip: { modules: "Control.Monad.Zip", superclasses: "Monad", leavesOff: 1 },
  Eq1: { modules: "Data.Functor.Classes", leavesOff: 1 },
  Ord1: { modules: "Data.Functor.Classes", superclasses: "Eq1", leavesOff: 1 },
  Show1: { modules: "Data.Functor.Classes", leavesOff: 1 },
  Read1: { modules: "Data.Functor.Classes", leavesOff: 1 },
};
