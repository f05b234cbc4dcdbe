import type { ClassRow } from "./class-row.js";
import { MTL_CLASS_ROWS } from "./mtl.js";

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
  Eq: { module: "Data.Eq", methods: ["== /="] },
  Ord: { module: "Data.Ord", superclasses: "Eq", methods: ["compare < <= > >= max min"] },
  Enum: {
    module: "Prelude",
    methods: ["succ pred toEnum fromEnum enumFrom enumFromThen enumFromTo enumFromThenTo"],
  },
  Bounded: { module: "Prelude", methods: ["minBound maxBound"] },
  Ix: {
    module: "Data.Ix",
    superclasses: "Ord",
    methods: ["range index inRange rangeSize"],
  },
  Show: { module: "Text.Show", methods: ["showsPrec show showList"] },
  Read: { module: "Text.Read", methods: ["readsPrec readList readPrec readListPrec"] },
  Data: { module: "Data.Data", superclasses: "Typeable" },
  Typeable: { module: "Data.Typeable" },
  Lift: { module: "Language.Haskell.TH.Syntax" },
  Num: { module: "Prelude", methods: ["+ - * negate abs signum fromInteger"] },
  Real: { module: "Prelude", superclasses: "Num Ord", methods: ["toRational"] },
  Integral: {
    module: "Prelude",
    superclasses: "Real Enum",
    methods: ["quot rem div mod quotRem divMod toInteger"],
  },
  Fractional: { module: "Prelude", superclasses: "Num", methods: ["/ recip fromRational"] },
  Floating: {
    module: "Numeric",
    superclasses: "Fractional",
    methods: [
      "pi exp log sqrt ** logBase sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh",
      "log1p expm1 log1pexp log1mexp",
    ],
  },
  RealFrac: {
    module: "Prelude",
    superclasses: "Real Fractional",
    methods: [
      "properFraction :: Integral b => t -> (b, t)",
      "truncate, round, ceiling, floor :: Integral b => t -> b",
    ],
  },
  RealFloat: {
    module: "Prelude",
    superclasses: "RealFrac Floating",
    methods: [
      "floatRadix floatDigits floatRange decodeFloat encodeFloat exponent significand scaleFloat",
      "isNaN isInfinite isDenormalized isNegativeZero isIEEE atan2",
    ],
  },
  Semigroup: {
    module: "Data.Semigroup",
    methods: ["<> sconcat", "stimes :: Integral b => b -> t -> t"],
  },
  Monoid: { module: "Data.Monoid", superclasses: "Semigroup", methods: ["mempty mconcat"] },
  IsString: { module: "Data.String", methods: ["fromString"] },
  Bits: {
    module: "Data.Bits",
    superclasses: "Eq",
    methods: [
      ".&. .|. xor complement shift rotate zeroBits bit setBit clearBit complementBit testBit bitSizeMaybe",
      "bitSize isSigned shiftL unsafeShiftL shiftR unsafeShiftR rotateL rotateR popCount",
    ],
  },
  FiniteBits: {
    module: "Data.Bits",
    superclasses: "Bits",
    methods: ["finiteBitSize countLeadingZeros countTrailingZeros"],
  },
  Storable: {
    module: "Foreign.Storable",
    methods: [
      "sizeOf alignment peekElemOff pokeElemOff",
      "peekByteOff :: Ptr b -> Int -> IO t",
      "pokeByteOff :: Ptr b -> Int -> t -> IO ()",
      "peek poke",
    ],
  },
  Functor: {
    module: "Data.Functor",
    leavesOff: 1,
    methods: ["fmap :: (a -> b) -> t a -> t b", "<$ :: a -> t b -> t a"],
  },
  Foldable: { module: "Data.Foldable", leavesOff: 1, methods: FOLDABLE_METHODS },
  Traversable: { module: "Data.Traversable", superclasses: "Functor Foldable", leavesOff: 1 },
  Applicative: {
    module: "Control.Applicative",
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
    module: "Control.Applicative",
    superclasses: "Applicative",
    leavesOff: 1,
    methods: ["empty :: t a", "<|> :: t a -> t a -> t a", "some, many :: t a -> t [a]"],
  },
  Monad: {
    module: "Control.Monad",
    superclasses: "Applicative",
    leavesOff: 1,
    methods: [">>= :: t a -> (a -> t b) -> t b", ">> :: t a -> t b -> t b"],
  },
  MonadPlus: {
    module: "Control.Monad",
    superclasses: "Alternative Monad",
    leavesOff: 1,
    methods: ["mzero :: t a", "mplus :: t a -> t a -> t a"],
  },
  MonadFail: {
    module: "Control.Monad.Fail",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["fail :: String -> t a"],
  },
  MonadFix: {
    module: "Control.Monad.Fix",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["mfix :: (a -> t a) -> t a"],
  },
  MonadIO: {
    module: "Control.Monad.IO.Class",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["liftIO :: IO a -> t a"],
  },
  ...MTL_CLASS_ROWS,
  NFData: { module: "Control.DeepSeq", methods: ["rnf"] },
  // Eq is a superclass in some releases only.
  Hashable: { module: "Data.Hashable", methods: ["hashWithSalt hash"] },
  MonadZip: { module: "Control.Monad.Zip", superclasses: "Monad", leavesOff: 1 },
  Eq1: { module: "Data.Functor.Classes", leavesOff: 1 },
  Ord1: { module: "Data.Functor.Classes", superclasses: "Eq1", leavesOff: 1 },
  Show1: { module: "Data.Functor.Classes", leavesOff: 1 },
  Read1: { module: "Data.Functor.Classes", leavesOff: 1 },
};
