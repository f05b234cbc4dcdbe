{-# LANGUAGE DeriveDataTypeable, OverloadedLists, OverloadedStrings, Strict #-}
-- The literals in the new code must not become ambiguous.
module Overloaded where

import Data.Data (Data)
import Data.Ix (Ix)

data Axis = Across | Along
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read, Data)

data Place = Place {axis :: Axis, depth :: Int, isLit :: Bool, turn :: Axis}
  deriving (Eq, Ord, Ix, Show, Read, Data)
