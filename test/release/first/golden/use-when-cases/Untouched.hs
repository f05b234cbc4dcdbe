module Untouched where

sign :: Int -> String
sign n = if n < 0   then "-"   else ""
