{-# LANGUAGE GADTs, KindSignatures, RankNTypes, DataKinds, TypeOperators #-}
module Gadts where

import Data.Kind (Type)

data Term :: Type -> Type where
  -- | A number.
  Number :: Int -> Term Int
  Yes, No :: Term Bool
  If      :: Term Bool
          -> Term a
          -> Term a
          -> Term a
  Equal :: forall a. Eq a => !(Term a) -> !(Term a) -> Term Bool
  (:&) :: Term a -> Term b -> Term (a, b)
  Named :: Show a => { name :: String, term :: Term a } -> Term a
  deriving Typeable

data Switch where { On :: Switch; Off :: Switch } deriving (Eq)

newtype Wrap a where Wrap :: a -> Wrap a

data Vacant a where
