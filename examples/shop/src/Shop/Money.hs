module Shop.Money
  ( Money (..)
  , plus
  , times
  , zero
  ) where

newtype Money = Money { cents :: Int }
  deriving (Eq, Ord, Show)

-- | Adds two amounts.
plus :: Money -> Money -> Money
plus a b = Money (cents a + cents b)

times :: Int -> Money -> Money
times n m = Money (n * cents m)

zero :: Money
zero = Money 0
