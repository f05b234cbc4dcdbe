{-# LANGUAGE ParallelListComp, TransformListComp, MonadComprehensions #-}
module Comprehensions where

import GHC.Exts

triples n = [ (a, b, c)
            | c <- [1 .. n], b <- [1 .. c]  -- longest first
            , a <- [1 .. b]
            , let square k = k * k
            , square a + square b == square c
            ]

zipped = [(n, c) | n <- [1 ..], odd n | c <- "abc" | _ <- repeat ()]

report rows =
  [ (the town, sum people)
  | (town, people) <- rows
  , then group by town using groupWith
  , then sortWith by sum people
  , then take 3
  , then group using inits
  ]
