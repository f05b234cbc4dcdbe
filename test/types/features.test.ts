import { test } from "vitest";
import { expectTypes } from "./expect-types.js";

const using = (extensions: string, text: string) =>
  `{-# LANGUAGE ${extensions.split(" ").join(", ")} #-}${text}`;

test.each<[string, string, ...string[]]>([
  [
    "generalisation",
    `
pair x = (x, [x + 1])
-- ^ Num a => a -> (a, [a])
both = let twice f = f . f in (twice not, twice succ 'c')
--                             ^ (Bool -> Bool) -> Bool -> Bool
--                                        ^ (Char -> Char) -> Char -> Char`,
  ],
  [
    "the monomorphism restriction",
    `
limit = 10
-- ^ Double
half = limit / (2 :: Double)
other = 3
-- ^ Integer`,
  ],
  [
    "no restriction",
    using(
      "NoMonomorphismRestriction",
      `
limit = 10
-- ^ Num a => a`,
    ),
  ],
  [
    "MonoLocalBinds",
    using(
      "MonoLocalBinds",
      `
f :: Int -> (Int, Char)
f n = keep 'c' where keep y = (n, y)
--                   ^ Char -> (Int, Char)`,
    ),
  ],
  [
    "defaults",
    `
default (Int, Float)
shown = print (2 ^ 3) >> print (1 / 2)
--      ^ Int -> IO ()
--                       ^ Float -> IO ()`,
  ],
  [
    "named defaults",
    using(
      "NamedDefaults",
      `
default Monoid ([Bool])
shown = show mempty
--           ^ [Bool]`,
    ),
  ],
  [
    "dependencies, through a stack of transformers",
    `
import Control.Monad.State
import Control.Monad.Reader
step :: ReaderT Bool (State Int) ()
step = get >>= \\n -> asks not >>= \\b -> when b (put n)
--              ^ Int
--                                 ^ Bool`,
  ],
  [
    "overlap",
    using(
      "FunctionalDependencies UndecidableInstances TypeFamilies",
      `
class Result a r | a -> r where result :: a -> r
instance {-# OVERLAPPABLE #-} r ~ Bool => Result a r where result _ = True
instance r ~ Int => Result Char r where result _ = 1
first = result 'c'
-- ^ Int
other = result ()
-- ^ Bool`,
    ),
  ],
  [
    "derived contexts",
    `
data Tagged tag a = Tagged a | Many [Tagged tag a] deriving Show
shown x = show (Tagged x)
-- ^ Show a => a -> String`,
  ],
  [
    "families",
    using(
      "TypeFamilies DataKinds",
      `
import GHC.TypeLits
import Data.Proxy
type family Size a :: Nat where { Size [a] = 1 + Size a; Size a = 0 }
class Box b where { type Item b; type Item b = Bool; open :: b -> Item b }
instance Box ()
size :: a -> Proxy (Size a)
size _ = Proxy
deep = (size ["c"], open ())
-- ^= (Proxy 2, Bool)`,
    ),
  ],
  [
    "an associated type that is imported qualified",
    using(
      "TypeFamilies",
      `
import qualified GHC.Exts as E
data Bag = Bag
instance E.IsList Bag where { type Item Bag = Char; fromList _ = Bag; toList _ = [] }
items = E.toList Bag
-- ^= [Char]`,
    ),
  ],
  [
    "rank-N types",
    `
import Control.Monad.ST
import Data.STRef
count = runST $ newSTRef 'c' >>= readSTRef
-- ^ Char
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)
--             ^ Bool -> Bool`,
  ],
  [
    "GADTs and existentials",
    using(
      "GADTs",
      `
data E a where { I :: Int -> E Int; Same :: Eq b => E b -> E b -> E Bool }
eval :: E a -> a
eval (I n) = n + 1
--      ^ Int
eval (Same x y) = eval x == eval y
--                       ^ b -> b -> Bool`,
    ),
  ],
  [
    "scoped variables and type applications",
    using(
      "ScopedTypeVariables",
      `
parse :: forall a. Read a => String -> [a]
parse = map (read @a) . words
--      ^ (String -> a) -> [String] -> [a]
ints = parse @Int
-- ^ String -> [Int]`,
    ),
  ],
  [
    "required type arguments",
    using(
      "RequiredTypeArguments",
      `
least :: forall a -> Bounded a => a
least t = minBound :: t
lowest = least Int
-- ^ Int`,
    ),
  ],
  [
    "records",
    using(
      "RecordWildCards DuplicateRecordFields OverloadedRecordDot",
      `
data P a = P {name :: String, extra :: a}
data Q = Q {name :: Int}
change p = p {extra = True}
-- ^ P a -> P Bool
sized P {..} = length name
--                    ^ String
total (q :: Q) = q.name
-- ^ Q -> Int`,
    ),
  ],
  [
    "pattern synonyms and views",
    using(
      "PatternSynonyms ViewPatterns",
      `
pattern Pair x <- (x, _)
pattern Zero :: (Eq a, Num a) => a
pattern Zero = 0
first (Pair (length -> n@Zero)) = n
-- ^ Foldable t => (t a, b) -> Int`,
    ),
  ],
  [
    "coercions",
    `
import Data.Coerce
import qualified Data.Map as Map
newtype Age = Age Int
ages = coerce (Map.singleton 'c' (1 :: Int)) \`asTypeOf\` fmap Age Map.empty
-- ^ Map Char Age`,
  ],
  [
    "implicit parameters",
    using(
      "ImplicitParams",
      `
scaled n = n * ?factor
-- ^ (Num a, ?factor :: a) => a -> a`,
    ),
  ],
  [
    "overloaded literals",
    using(
      "OverloadedStrings OverloadedLists",
      `
import Data.Text (Text)
import Data.Set (Set)
names :: Set Text
names = [id "a"]
--       ^= Text -> Text`,
    ),
  ],
  [
    "rebindable syntax",
    using(
      "RebindableSyntax",
      `
import Prelude hiding ((>>=), fromInteger)
x >>= f = f x
fromInteger _ = 'n'
result = do { c <- 1; [c] }
-- ^ [Char]`,
    ),
  ],
  [
    "arrows",
    using(
      "Arrows",
      `
import Control.Arrow
both = proc n -> do { m <- not -< n; returnA -< [m] }
-- ^ Bool -> [Bool]`,
    ),
  ],
  [
    "lenses",
    using(
      "TemplateHaskell",
      `
import Control.Lens
data P a = P {_size :: Int, _item :: a}
makeLenses ''P
swapped = P 1 'c' & item .~ True
-- ^ P Bool
grown p = p ^. size
-- ^ P a -> Int`,
    ),
  ],
  [
    "each CPP configuration",
    using(
      "CPP",
      `
#ifdef WIDE
wide = 'c'
-- ^ Char
#else
slim = True
-- ^ Bool
#endif`,
    ),
  ],
  [
    "other modules, signed or not",
    `import Other
sizes = (twice 'c', box)
-- ^ ([Char], Box Int)`,
    "module Other where\ndata Box a = Box a\nbox :: Box Int\nbox = Box 1\ntwice x = [x, x]\n",
  ],
  [
    "names of later releases",
    `import Data.List (unsnoc)
split = unsnoc "ab"
-- ^ Maybe ([Char], Char)`,
  ],
  [
    "an unknown library, which takes no default",
    `import Acme
whole = (length (widgets 1), negate (scale 2))
--               ^ _ -> _
-- ^ (Int, _)`,
  ],
])("%s", (_, text, ...others) => expectTypes(text, ...others));
