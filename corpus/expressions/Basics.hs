{-# LANGUAGE TupleSections, LambdaCase, MultiWayIf, EmptyCase, BlockArguments #-}
module Basics where

units = ((), [], (,) 1 2, (,,), (:) 1 [], ( + ) 1 2)
sections = [(+ 1), (2 *), (`div` 2), (10 `mod`), (Prelude.+ 1), (+ 1 * 2), (1 * 2 +)]
gaps = ((, 1), (1, ), (, , 'c'), (1, , ))
ranges n = [[1 ..], [1, 3 ..], [1 .. n], [n, n - 1 .. 0]]
typed = (1 :: Int, fromIntegral (2 :: Int) :: Double)
holes = _ 1 `_` _named

lambdas = \x (y, _) ~z -> \ w -> x
conditional a b = if a then if b then 1 else 2 else 3

describe = \case
  Nothing -> "none"
  Just n | n < 0, odd n -> "odd debt"
         | Just m <- half n, let k = m -> show k
    where half = Just

absurd v = case v of {}

sign n = if | n < 0 -> -1
            | n > 0 -> if | n > 9 -> 2
                          | otherwise -> 1
            | otherwise -> 0

blocks xs = do
  when (null xs) do
    putStrLn "empty"
  forM_ xs \x -> print x
  bracket
    do open
    do close
    \case () -> pure ()

profiled x = {-# SCC "outer" #-} id ({-# SCC inner #-} x)
