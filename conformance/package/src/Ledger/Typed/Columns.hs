{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE FunctionalDependencies, GADTs, OverloadedLabels, PolyKinds, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}

-- | Rows of a report, whose columns are known to the type checker.
module Ledger.Typed.Columns
  ( Row (..), Column (..), Cell (..), Store (..), Stored (..), Width, Printable,
    heading, pick, sample, sampleTotal, cells, widthOf, firstStored, runningTotal, balanceOf
  ) where

import Control.Monad.ST (runST)
import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy (..))
import Data.STRef (modifySTRef, newSTRef, readSTRef)
import GHC.OverloadedLabels (IsLabel (..))
import GHC.Records (HasField (..))
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal, type (+))

data Row (columns :: [(Symbol, Type)]) where
  End :: Row '[]
  (:>) :: value -> Row rest -> Row ('(name, value) ': rest)

infixr 5 :>

data Column (name :: Symbol) = Column

instance name ~ other => IsLabel name (Column other) where
  fromLabel = Column

class Has (name :: Symbol) columns value | name columns -> value where
  pick :: Column name -> Row columns -> value

instance {-# OVERLAPPING #-} value ~ found => Has name ('(name, value) ': rest) found where
  pick _ (value :> _) = value

instance Has name rest value => Has name (other ': rest) value where
  pick column (_ :> rest) = pick column rest

type family Width (columns :: [k]) :: Nat where
  Width '[] = 0
  Width (_ ': rest) = 1 + Width rest

type family All (c :: Type -> Constraint) (columns :: [(Symbol, Type)]) :: Constraint where
  All _ '[] = ()
  All c ('(_, value) ': rest) = (c value, All c rest)

type Printable columns = All Show columns

data Cell = forall value. Show value => Cell value

heading :: forall name. KnownSymbol name => String
heading = symbolVal (Proxy @name)

widthOf :: forall columns. KnownNat (Width columns) => Row columns -> Integer
widthOf _ = natVal (Proxy :: Proxy (Width columns))

cells :: Printable columns => Row columns -> [Cell]
cells End = []
cells (value :> rest) = Cell value : cells rest

sample :: Row '[ '("payee", String), '("total", Double)]
sample = "grocer" :> 12.5 :> End

sampleTotal :: [String]
sampleTotal = show (pick #total sample * 2) : show (widthOf sample) : [show value | Cell value <- cells sample]

class Store store where
  type Key store
  type Key other = Int
  data Stored store
  fetch :: Key store -> store -> Stored store

instance Store [item] where
  newtype Stored [item] = Found (Maybe item)
  fetch key = Found . lookup key . zip [0 ..]

firstStored :: [item] -> Maybe item
firstStored items = case fetch 0 items of Found item -> item

runningTotal :: Num amount => [amount] -> amount
runningTotal amounts = runST $ do
  total <- newSTRef 0
  mapM_ (\amount -> modifySTRef total (+ amount)) amounts
  readSTRef total

data Balance = Balance {opening :: Int, closing :: Int}

balanceOf :: Int -> Int
balanceOf start = getField @"closing" balance - opening balance
  where
    balance = Balance {opening = start, closing = start * 2}
