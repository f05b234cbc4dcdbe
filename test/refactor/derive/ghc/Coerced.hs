{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, PolyKinds, FunctionalDependencies #-}
{-# LANGUAGE FlexibleInstances, UndecidableInstances #-}
-- Every class of base and mtl that is derived by coerce.
module Coerced where

import Control.Applicative (Alternative)
import Control.DeepSeq (NFData)
import Control.Monad (MonadPlus)
import Control.Monad.Error.Class (MonadError)
import Control.Monad.Fix (MonadFix)
import Control.Monad.IO.Class (MonadIO)
import Control.Monad.Reader.Class (MonadReader)
import Control.Monad.State.Class (MonadState)
import Control.Monad.Trans.Class (MonadTrans)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.RWS (RWST)
import Control.Monad.Trans.Reader (Reader, ReaderT)
import Control.Monad.Trans.State
import Control.Monad.Trans.Writer (WriterT)
import Control.Monad.Writer.Class (MonadWriter)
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

newtype Stack w m a = Stack (ReaderT Int (StateT Bool (WriterT w (ExceptT String m))) a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState Bool, MonadWriter w, MonadError String)

newtype Passing m a = Passing (MaybeT m a)
  deriving (Functor, Applicative, Monad, MonadTrans, MonadReader r, MonadState s, MonadWriter w, MonadError e)

newtype Three w m a = Three (RWST Int w Bool m a)
  deriving (Functor, Applicative, Monad, MonadTrans, MonadReader Int, MonadState Bool, MonadWriter w, MonadError e)

newtype Forced a = Forced [Maybe a] deriving newtype (NFData)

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
