module A where

total :: [Int] -> Int
total = foldl' (+) 0
