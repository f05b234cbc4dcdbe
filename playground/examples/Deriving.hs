{-# LANGUAGE DeriveFoldable, DeriveFunctor, DeriveGeneric #-}
-- Add Ord, Read or Foldable to a clause, and watch the diff.
module Tree where

import GHC.Generics (Generic)

data Tree a
  = Leaf                      -- ^ nothing here
  | Node (Tree a) a (Tree a)
  deriving (Eq, Show, Functor, Generic)

data Colour = Red | Black
  deriving (Eq, Bounded)
