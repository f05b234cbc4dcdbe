{-# LANGUAGE TypeFamilies, RoleAnnotations #-}
module Harbour.Tide where

import Data.Kind (Type)

data Tide
type role Table nominal _
data Table k v
class Periodic a
instance Show Tide

type family Height (a :: Type) :: Type where ..

turn :: Tide -> Tide
infixl 5 `turn`
