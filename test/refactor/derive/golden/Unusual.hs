{-# LANGUAGE DeriveDataTypeable, DeriveLift, DeriveTraversable, EmptyDataDeriving #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, GADTs, KindSignatures, MagicHash #-}
{-# LANGUAGE StandaloneDeriving, TypeFamilies, TypeOperators, UndecidableInstances #-}
module Unusual where

import Data.Data (Data)
import Data.Kind (Type)
import GHC.Exts (Char#, Double#, Int#, Int8#)
import Language.Haskell.TH.Syntax (Lift)

data Never a
  deriving (Eq, Ord, Show, Read, Data, Lift, Functor, Foldable, Traversable)

data Raw = Raw Int# Double# | Letter {letter# :: Char#} deriving (Eq, Ord, Show, Lift)

data Small = Small Int8# deriving (Eq, Ord)

data Hash = Hash# {hash# :: Int} deriving (Show, Read)

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  If :: Term Bool -> Term a -> Term a -> Term a

-- | Only some constructors make a number.
deriving instance Eq (Term Int)
deriving instance Eq (Term Bool)
deriving instance Show (Term a)
deriving instance Foldable Term

data Stack :: Type -> Type where
  Empty :: Stack e
  (:>) :: x -> Stack x -> Stack x
  deriving (Eq, Show, Functor)
infixr 5 :>

newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)

data a :+: b = L a | R b deriving (Eq, Show)

data family Store a
data instance Store [a] = Many a a | None deriving (Eq, Ord, Show)
