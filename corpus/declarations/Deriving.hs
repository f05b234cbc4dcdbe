{-# LANGUAGE DerivingVia, DeriveAnyClass, GeneralizedNewtypeDeriving, StandaloneDeriving #-}
module Deriving where

newtype Score = Score Int
  deriving stock (Eq, Ord)
  deriving newtype Num
  deriving anyclass (Hashable)
  deriving (Semigroup, Monoid) via (Sum Int)
  deriving Pretty via Hex Int

data Box a = Box a deriving ( Functor
                            , Foldable -- and more below
                            )

deriving instance Eq a => Eq (Box a)
deriving stock instance Traversable Box
deriving newtype instance Enum Score
deriving anyclass instance {-# OVERLAPS #-} Hashable (Box Int)
deriving via (Max Int) instance Bounded Score

-- Words that are special only after deriving.
stock anyclass via = via
