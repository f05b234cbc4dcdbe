{-# LANGUAGE UnicodeSyntax #-}
module Unicode where

first ∷ ∀ a. [a] → a
first = head
