{-# LANGUAGE LexicalNegation, NegativeLiterals #-}
module Negation where

magnitude x = abs -x + abs -1.5
less = (- 1)
modulo x = -x `mod` 3
