{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE ExistentialQuantification #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE StandaloneDeriving #-}
module Functors where

import Data.Map (Map)

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Show, Functor, Foldable, Traversable)

type Pair a = (a, a)

data Mixed k a
  = Keyed k (Map k [a])
  | Paired (Pair a) Int
  | Deep [Maybe (k, a)] (Int, [a])
  deriving (Show, Functor, Foldable, Traversable)

data Wrap f g a = Wrap (f (g a)) | Plain (g a)
  deriving (Functor, Foldable, Traversable)

data Phantom a = Phantom Int deriving (Eq, Show, Functor, Foldable, Traversable)

newtype Parser a = Parser (ReadS a) deriving (Functor)

newtype Cont r a = Cont ((a -> r) -> r) deriving (Functor)

data Poly a = Poly (forall f. Functor f => f Int -> f a) | forall s. Hidden s (s -> a)
deriving instance Functor Poly
