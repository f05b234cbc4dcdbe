module A where

import Data.List

total :: [Int] -> Int
total = foldl' (+) 0
