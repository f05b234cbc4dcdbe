{-# LANGUAGE LinearTypes, GADTs, DataKinds, KindSignatures, RankNTypes #-}
module Linear where

swap :: (a, b) %1 -> (b, a)
swap (a, b) = (b, a)

apply :: forall (m :: Multiplicity) a b. (a %m -> b) %'One -> a %m -> b
apply f x = f x

data Ur a where
  Ur :: a %Many -> Ur a
