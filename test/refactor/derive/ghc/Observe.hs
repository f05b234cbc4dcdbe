{-# LANGUAGE ScopedTypeVariables #-}
{-# OPTIONS_GHC -Wno-orphans #-}
-- Prints what each class does with some values, errors included.
module Observe where

import Control.Exception (ErrorCall (..), evaluate, handle)
import Data.Data
import Data.Foldable (foldl', toList)
import Data.Ix (Ix (..))
import Language.Haskell.TH.Syntax (Lift (..), runQ, unTypeCode)

class Sample a where
  sample :: Int -> a

instance Sample Int where
  sample = id

instance (Show a, Sample b) => Sample (a -> b) where
  sample seed = sample . (+ seed) . weigh

instance (Sample a, Show b) => Show (a -> b) where
  show fn = "<" ++ show (map (fn . sample) [1, 2]) ++ ">"

weigh :: Show a => a -> Int
weigh = foldl' (\total letter -> (total * 31 + fromEnum letter) `mod` 9973) 0 . show

say :: Show a => String -> a -> IO ()
say label value = do
  let shown = show value
  text <- handle (\(ErrorCall message) -> pure ("error: " ++ message)) (shown <$ evaluate (length shown))
  putStrLn (show (label ++ " " ++ text))

pairs :: [a] -> [(a, a)]
pairs values = (,) <$> values <*> values

observeEq :: Eq a => String -> [a] -> IO ()
observeEq name values = say (name ++ " Eq") [(x == y, x /= y) | (x, y) <- pairs values]

observeOrd :: (Ord a, Show a) => String -> [a] -> IO ()
observeOrd name values =
  say (name ++ " Ord") [(compare x y, x < y, x <= y, x > y, x >= y, weigh (max x y, min x y)) | (x, y) <- pairs values]

observeShow :: Show a => String -> [a] -> IO ()
observeShow name values = say (name ++ " Show") (show values : [showsPrec d x "" | x <- values, d <- [0 .. 11]])

observeRead :: forall a. (Read a, Show a) => String -> [a] -> IO ()
observeRead name values = do
  say (name ++ " Read") [readsPrec d text :: [(a, String)] | text <- concatMap (variants . show) values, d <- [0, 7, 10, 11, 12]]
  say (name ++ " readList") (reads (show values) :: [([a], String)])
  where
    variants text = [text, "((" ++ text ++ ")) rest", init text, filter (`notElem` "()") text, filter (/= ' ') text]

observeEnum :: forall a. (Enum a, Show a) => String -> [a] -> IO ()
observeEnum name values = do
  sequence_ [say (name ++ " step") (step x) | x <- values, step <- [succ, pred]]
  sequence_ [say (name ++ " toEnum") (toEnum n :: a) | n <- [-1 .. length values]]
  say (name ++ " Enum") [(fromEnum x, map (take 9) [[x ..], [x, y ..], [x .. y], [x, y .. x]]) | (x, y) <- pairs values]

observeBounded :: (Bounded a, Show a) => String -> [a] -> IO ()
observeBounded name values = say (name ++ " Bounded") ([minBound, maxBound] `asTypeOf` values)

observeIx :: (Ix a, Show a) => String -> [a] -> IO ()
observeIx name values = do
  say (name ++ " Ix") [(weigh (range bounds), rangeSize bounds, map (inRange bounds) values) | bounds <- pairs values]
  sequence_ [say (name ++ " index") (index bounds x) | bounds <- pairs values, x <- values]

observeData :: forall a. (Data a, Show a) => String -> [a] -> IO ()
observeData name values = do
  let described con = (show con, constrIndex con, constrFields con, constrFixity con)
      dataType = dataTypeOf (undefined :: a)
      rebuilt x = gunfold (\(Arity n) -> Arity (n + 1)) (const (Arity 0)) (toConstr x) :: Arity a
  say (name ++ " Data") (dataTypeName dataType, map described (dataTypeConstrs dataType))
  say (name ++ " values") [(described (toConstr x), gmapQ (show . toConstr) x, gmapT bump x, rebuilt x) | x <- values]
  say (name ++ " fromConstr") [fromConstr (toConstr x) :: a | x <- values, null (gmapQ (const ()) x)]
  where
    bump :: Data b => b -> b
    bump x = maybe x id (cast . (succ :: Int -> Int) =<< cast x)

newtype Arity a = Arity Int

instance Show (Arity a) where
  show (Arity n) = show n

observeLift :: Lift a => String -> [a] -> IO ()
observeLift name values = say (name ++ " Lift") =<< runQ (sequence (map lift values ++ map (unTypeCode . liftTyped) values))

observeFunctor :: (Functor f, Show (f Int)) => String -> [f Int] -> IO ()
observeFunctor name values = say (name ++ " Functor") [(fmap (* 3) x, (7 :: Int) <$ x) | x <- values]

observeFoldable :: Foldable f => String -> [f Int] -> IO ()
observeFoldable name values =
  say (name ++ " Foldable") [(toList x, foldMap show x, foldr (-) 1 x, foldl (-) 1 x, null x, length x) | x <- values]

observeTraversable :: (Traversable f, Show (f Int)) => String -> [f Int] -> IO ()
observeTraversable name values = say (name ++ " Traversable") (map (traverse (\n -> ([n], n + 1))) values)
