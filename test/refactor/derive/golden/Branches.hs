{-# LANGUAGE CPP, StandaloneDeriving #-}
module Branches where

#ifdef WIDE
data Size = Size Integer Integer deriving (Eq)
#else
data Size = Size Int deriving (Eq)
#endif

data Mode = Fast | Slow deriving (Eq, Show)

#ifdef WIDE
-- | Only here.
deriving instance Ord Mode
#endif

data Level
  = Low
#ifdef WIDE
  | High
#endif
  deriving (Eq)
