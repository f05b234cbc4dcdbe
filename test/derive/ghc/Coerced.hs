{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, PolyKinds, FunctionalDependencies #-}
{-# LANGUAGE FlexibleInstances, UndecidableInstances #-}
-- Every class of base that is derived by coerce.
module Coerced where

import Control.Applicative (Alternative)
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix)
import Control.Monad.Trans.Reader (Reader)
import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Data.Proxy (Proxy)
import Data.String (IsString)
import Foreign.Storable (Storable)

newtype Whole = Whole Int
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable)

newtype Part a = Part a
  deriving newtype (Eq, Ord, Show, Num, Real, Fractional, Floating, RealFrac, RealFloat)

newtype Label = Label String deriving (Show, IsString, Semigroup, Monoid)

newtype Choice m a = Choice (m a)
  deriving (Functor, Foldable, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix)

newtype Asking b a = Asking (Reader b a) deriving (Functor, Applicative, Monad)

class Named (t :: k) where
  nameOf :: Proxy t -> String

instance Named Int where
  nameOf _ = "Int"

class Holds e c | c -> e where
  first :: c -> e

instance Holds a [a] where
  first = head

newtype Held a = Held [a] deriving newtype (Holds a)
newtype Count = Count Int deriving newtype (Named)
