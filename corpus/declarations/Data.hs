{-# LANGUAGE ExistentialQuantification, KindSignatures, TypeOperators, StrictData, DatatypeContexts #-}
{-# LANGUAGE RoleAnnotations, CApiFFI #-}
module Data where

data Never
data Compass = North | East | South | West deriving (Eq, Ord)

data Tree a
  = Leaf                        -- no children
  | Branch !(Tree a) a ~(Tree a)
  deriving Show

data Chain a = End
             | a :> Chain a
             | !a `Link` Maybe a
             | (:<) (Chain a) a

data Crate = Crate
  { width, height :: {-# UNPACK #-} !Int
  , label :: {-# NOUNPACK #-} !String
  , (%%) :: Int -> Int
  } deriving ()

data Bare = Bare {}
data Some = forall a. Show a => Some a | forall f b. Wrapped { inner :: f b }
data Eq a => Bag a = Bag [a]
data a :+: b = L a | R b
data (f :*: g) a = f a :*: g a
data Fix (f :: * -> *) = In (f (Fix f))
data {-# CTYPE "time.h" "struct tm" #-} Clock

newtype Metres = Metres Double
newtype Reader r a = Reader {run :: r -> a}

type role Reader representational _

default (Integer, Double)
