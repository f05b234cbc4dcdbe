-- Overloading: literals, results and instances that only types choose.
{-# LANGUAGE FlexibleInstances, GADTs, OverloadedStrings, RankNTypes, ScopedTypeVariables, TypeApplications #-}
module Main (main) where

import Data.Char (toLower)
import Data.Monoid (Product (..), Sum (..))
import Data.String (IsString (..))

newtype Header = Header String deriving (Eq, Show)

instance IsString Header where
  fromString = Header . map toLower

class Describe a where
  describe :: a -> String

instance {-# OVERLAPPABLE #-} Describe [a] where
  describe _ = "a list"

instance Describe [Char] where
  describe _ = "a string"

data Term a where
  Number :: Int -> Term Int
  Test :: Term Int -> Term Bool

type Flipped a b = (b, a)

isHost :: Header -> Bool
isHost "host" = True
isHost _ = False

home :: Header
home = "HOME"

none :: [Bool]
none = []

parse :: String -> Double
parse = read

neutral :: Product Int
neutral = mempty

total :: [Int] -> Int
total = getSum . foldMap Sum

keep :: Flipped a b -> Flipped a b
keep = id

onBoth :: (forall a. Show a => a -> String) -> String
onBoth f = f True ++ f 'c'

largest :: forall a. (Bounded a, Show a) => a -> String
largest _ = show (maxBound :: a)

evaluate :: Term a -> a
evaluate (Number n) = n + 1
evaluate (Test t) = evaluate t > 0

main :: IO ()
main = do
  print (isHost "Host", home)
  putStrLn (describe none ++ describe (show home))
  print (parse "2", neutral, total [maxBound, 1])
  print (keep @Double (1, 2))
  putStrLn (onBoth show ++ largest False)
  let pair x = (x, neutral)
  print (pair 'a', pair (evaluate (Test (Number 0))))
