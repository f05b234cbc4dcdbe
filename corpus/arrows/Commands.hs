{-# LANGUAGE Arrows, LambdaCase #-}
module Commands where

average f g = proc x -> do
  a <- f -< x
  b <- x + 1 >- g
  let total = a + b
  rec later <- delay 0 -< total + later
  returnA -< total / 2

applying = proc (f, x) -> f -<< x
flipped = proc (f, x) -> x >>- f

branching f g = proc e -> case e of
  Left a | a > 0 -> f -< a
         | otherwise -> g -< a
  Right b -> if b then f -< 1 else let n = 2 in g -< n

control f g = proc x -> (| untilA (f -< x) (g -< x) |)
choice f g = proc x -> (f -< x) <+> (g -< x + 1)
stack f = proc x -> (\y -> f -< x + y) 1
cased f = proc x -> (| id (\case
  Just y -> f -< y
  Nothing -> f -< x) |)
