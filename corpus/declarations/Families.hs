{-# LANGUAGE TypeFamilies, TypeFamilyDependencies, DataKinds, PolyKinds, GADTs, TypeOperators, RankNTypes #-}
module Families where

import Data.Kind (Type)

type family Element c
type family Key (c :: Type) :: Type
type instance Element [a] = a
type instance forall k v. Element (Map k v) = v

type family Length (xs :: [k]) :: Nat where
  Length '[]       = 0
  -- one more
  Length (_ ': xs) = 1 + Length xs

type family a || b where { 'True || _ = 'True; forall b. 'False || b = b }
type family Stuck a where
type family Boxed a = (r :: Type) | r -> a
type family Same a b = r | r -> a b where Same a a = [a]

data family Vector a :: Type
data instance Vector () = Units Int | NoUnits deriving Eq
newtype instance Vector Bool = Bits { bits :: Integer }
data instance forall a. Vector (Maybe a) where
  Sparse :: [(Int, a)] -> Vector (Maybe a)

class Collection c where
  type Item c :: Type
  type Item c = ()
  type family Index c
  type instance Index c = Int
  type Tag c = t | t -> c
  data Cursor c
  data family Slice c :: Type

instance Collection [a] where
  type Item [a] = a
  type instance Index [a] = Int
  data Cursor [a] = Cursor [a] [a]
  newtype instance Slice [a] = Slice [a]
