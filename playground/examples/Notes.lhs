Averages
========

Prose is never touched, even where it says foldr (+) 0 xs.

> module Notes where

The mean is the total over the count.

> mean :: [Double] -> Double
> mean xs = foldr (+) 0 xs / count
>   where count = fromIntegral (length xs)  -- not zero, we hope
