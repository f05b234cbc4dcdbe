{-# LANGUAGE DeriveDataTypeable, DeriveFoldable, DeriveGeneric #-}
module Clashes where

import Data.Data (Data)
import GHC.Generics
import Prelude hiding (showString)

-- Left and Right are the Prelude's too.
data Side = Left | Right deriving (Eq, Ord, Show, Read, Data, Generic)

data Token a = Ident a | Symbol {a :: Int, step :: [a]}
  deriving (Eq, Show, Read, Foldable)

tag, d, f, null, showString :: Int
tag = 0
d = 1
f = 2
null = 3
showString = 4
