-- A declaration that does not parse stays as text. The rest can be edited.
module Broken where

isEmpty :: [a] -> Bool
isEmpty items = length items == 0

sign :: Int -> String
sign n = if n < 0 then "minus"

isBlank :: String -> Bool
isBlank line = length (words line) == 0
