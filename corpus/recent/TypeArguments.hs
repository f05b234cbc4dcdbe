-- GHC 9.2 to 9.12
{-# LANGUAGE TypeAbstractions, RequiredTypeArguments, TypeData, ExplicitNamespaces, LinearTypes #-}
module TypeArguments where

type data Mode = Reading | Writing
type data Size :: Type where
  Small :: Size

type Tagged :: forall k. k -> Type
data Tagged @k (a :: k) = Tagged
class Sized @(k :: Type) a
type Constant a _ = a
type family Second (_ :: Type) b

same :: forall a. a -> a
same @a x = x :: a
inside (Some @t @_ x) = \ @u y -> y

sizeOf :: forall a -> Storable a => Int
sizeOf (type a) = 0

sizes =
  [ sizeOf (type Int)
  , sizeOf (Int -> Bool)
  , sizeOf (Int %1 -> Bool)
  , sizeOf (forall a. Show a => a -> String)
  ]
