-- GHC 9.4 and 9.12
{-# LANGUAGE LambdaCase, OrPatterns, Arrows #-}
module Cases where

both = \cases
  (Just a) (Just b) | a == b -> True
  _ _ -> False

constant = \cases | ready -> 1
                  | otherwise -> 0

wired f = proc p -> (| id (\cases 1 y -> f -< y) |)

weekend (Saturday; Sunday) = True
weekend _ = False

size n = case n of
  1; 2; 3 -> "small"
  4
  5 -> "middling"
  (6; 7) | lucky -> "large"
