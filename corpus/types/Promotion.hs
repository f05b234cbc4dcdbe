{-# LANGUAGE DataKinds, PolyKinds, TypeOperators, StandaloneKindSignatures, RankNTypes, NoStarIsType #-}
module Promotion where

import Data.Kind
import GHC.TypeLits

type Sizes = '[1, 2, 3]
type Unticked = [Int, Bool]
type None = '[]
type Nested = '[ '[ 'True], '[] ]
type Entry = '("width", 'Just 80)
type Consed xs = Int ': Bool : xs
type Area w h = w * h + 1
type Joined a b = a '`Pair` b
type Prefix = '(:) Int '[]
type Unit = '()

type Tagged :: forall k -> k -> Type
data Tagged k a = Tagged

type (<=>) :: Nat -> Nat -> Constraint
class a <=> b
