{-# LANGUAGE DeriveDataTypeable #-}
{-# LANGUAGE DeriveLift #-}
module Operators where

import Data.Data (Data)
import Language.Haskell.TH.Syntax (Lift)

data Expr a
  = Lit a
  | Expr a :+ Expr a
  | Expr a :\ Expr a
  | Int `Times` Expr a
  | (:%) Int Int
  | (:?)
  | Named {(<+>) :: Int, name' :: String}
  | Größe {}
  deriving (Eq, Show, Read, Data, Lift)
infixl 6 :+
infixr 7 `Times`
