{-# LANGUAGE BangPatterns, ViewPatterns, ScopedTypeVariables, NPlusKPatterns #-}
module Patterns where

literal 0 = 'a'
literal (-1) = 'b'
literal 2.5 = 'c'

text "yes" 'y' = True
text _ _ = False

shapes [] () = 0
shapes [a] (_, _) = 1
shapes (a : b : rest) (Just (Left _), [[], _]) = 2
shapes ((:) a _) ((,) b c) = 3
shapes (a `Cons` b) (Map.Bin {}) = 4

marks all@(first : _) ~(a, b) !c d@(~_) = all
views (length -> 0) (lookup "key" . pairs -> Just (words -> [w])) = w
typed (n :: Int) (Just (f :: a -> a)) = n

factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

(low, high) = (0, 9)
first : others = "abc"
Just answer | ready = Just 42
            | otherwise = Nothing
  where ready = True
[one, two] = let !a = 1; ~b = 2; (c :: Int) = 3 in [a, b]

sign n = case n of
  -1 -> "minus"
  _ -> "other"
