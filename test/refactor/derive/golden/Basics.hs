module Basics where

import Data.Ix (Ix)

-- | An enumeration.
data Color = Red | Green | Blue
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

data Unit = Unit deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

data Cell = Cell Bool Color Int deriving (Eq, Ord, Bounded, Ix, Show)

data Shape
  = Circle !Double
  | Rectangle {width, height :: Double}
  | Blank
  deriving (Eq, Ord, Show, Read)

newtype Metres = Metres {metres :: Double} deriving (Eq, Ord, Show, Read)

newtype Row = Row Int deriving (Eq, Ord, Bounded, Ix, Show)
