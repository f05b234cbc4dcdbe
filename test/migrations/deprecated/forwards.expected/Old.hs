module Old where

type Row = [Int]

{-# DEPRECATED Line "Use Row" #-}
type Line = Row

count :: Bool -> Row -> Int
count _ = length

{-# DEPRECATED size, slow "Use count" #-}
size :: Row -> Bool -> Int
size row b = count b row

slow :: Row -> Int
slow row = count True (reverse row)
