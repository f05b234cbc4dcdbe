{-# LANGUAGE DeriveDataTypeable #-}
module Contexts where

import Data.Data (Data)
import Data.Functor.Compose (Compose)
import qualified Data.Map as Map
import Data.Ratio (Ratio)
import Data.Set (Set)

import Basics (Color)
import Functors (Phantom, Tree)

-- Each needs what the other does.
data Ping a b = Ping a (Pong a b) | Stop deriving (Eq, Show)
data Pong a b = Pong (Set b) (Ping a b) deriving (Eq, Show)

data Nest a = Flat a | Nest (Nest (a, a)) deriving (Eq, Ord, Show)

data Table k v = Table (Map.Map k v) [k] deriving (Eq, Ord, Show, Read, Data)

data Exact a = Exact (Ratio a) a deriving (Eq, Ord)

data Borrowed a b = Borrowed (Tree a) (Phantom b) Color deriving (Show)

newtype Layers f a = Layers (Compose f [] a) deriving (Eq, Show)

data Sorted a = Sorted [a]

instance Ord a => Eq (Sorted a) where
  Sorted as == Sorted bs = compare as bs == EQ

data Both a = Both a (Sorted a) deriving (Eq)

data Unused a = Unused deriving (Eq, Data)

data Higher f = Higher (Flag f) deriving (Data)
data Flag f = Flag Bool deriving (Data)

data Applied f g a = Applied (f a) (f (g a)) deriving (Eq, Show)

data Concrete a = Concrete (Applied [] Maybe a) deriving (Eq, Show)
