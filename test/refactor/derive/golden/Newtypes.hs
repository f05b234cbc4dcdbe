{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE UndecidableInstances #-}
module Newtypes where

import Control.Monad.IO.Class (MonadIO)
import Control.Monad.Trans.State (StateT)
import Data.Monoid (Sum (..))

import Classes (Container, Convert, Measured)

newtype Age = Age Int
  deriving stock (Eq, Ord)
  deriving newtype (Show, Enum, Num, Measured, Convert Bool)
  deriving (Semigroup, Monoid) via Sum Int

newtype App s a = App (StateT s IO a)
  deriving (Functor, Applicative, Monad, MonadIO)

newtype Bag a = Bag [a] deriving (Show, Measured, Container)
