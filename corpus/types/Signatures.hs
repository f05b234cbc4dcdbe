{-# LANGUAGE RankNTypes, KindSignatures, PolyKinds, TypeOperators, PartialTypeSignatures #-}
{-# LANGUAGE ConstraintKinds, QuantifiedConstraints, TypeFamilies, TypeApplications #-}
module Signatures where

plain :: Int -> [a] -> (a, b) -> () -> Maybe (Either a b)
prefix :: (->) a b -> [] a -> (,) a b -> Map.Map k v
contexts :: () => Eq a => (Ord a) => (Show a, Read b) => a
equal :: (a ~ b, f a ~~ g) => a `Either` b
rank :: forall a b. (forall f. Functor f => f a -> f b) -> a -> b
kinded :: forall k (a :: k) {m} {f :: k -> *}. Proxy (a :: k) -> Proxy @k a
quantified :: (forall a. Eq a => Eq (f a)) => f Int -> Bool
partial :: _ => _ -> _rest
operators :: a :+: b :*: c -> (f :.: g) a -> (:+:) a b

leading
  :: Monad m
  => (a -> m b) -- ^ step
  -> [a]
  -> m [b]

trailing ::
  ( Monad m,
    Show a
  ) =>
  a ->
  m ()

type Name = String
type Pair a = (a, a)
type f ~> g = forall x. f x -> g x
type (f `Then` g) a = g (f a)
type Printable a = (Show a, Read a)
