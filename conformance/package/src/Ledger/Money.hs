{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE ViewPatterns #-}

-- | Exact amounts of money, with the currency in the type.
module Ledger.Money
  ( Currency (..),
    KnownCurrency (symbol),
    Money (Cents, Zero),
    Amount,
    Rate (..),
    pattern Units,
    whole,
    fraction,
    cents,
    convert,
    opposite,
    percentOf,
    showMoney,
    (.+.),
    (.-.),
    (*.),
  )
where

import Data.Proxy (Proxy (Proxy))
import qualified Data.Text as Text
import Ledger.Internal.Prelude

data Currency = Euro | Dollar

class KnownCurrency (c :: Currency) where
  -- | What is written after an amount.
  symbol :: proxy c -> Text

instance KnownCurrency 'Euro where
  symbol _ = "EUR"

instance KnownCurrency 'Dollar where
  symbol _ = "USD"

newtype Money (c :: Currency) = Cents Integer
  deriving (Eq, Ord, Show)

-- | The books are kept in euros.
type Amount = Money 'Euro

-- | What one unit of @from@ buys of @to@.
newtype Rate (from :: Currency) (to :: Currency) = Rate {ratio :: Rational}
  deriving (Eq, Num)

instance Semigroup (Money c) where
  (<>) = (.+.)

instance Monoid (Money c) where
  mempty = Zero

pattern Zero :: Money c
pattern Zero = Cents 0

-- | An amount as it is written, with the parts before and after the point.
pattern Units :: Integer -> Integer -> Money c
pattern Units {whole, fraction} <-
  (split -> (whole, fraction))
  where
    Units units rest = Cents (units * centsPerUnit + rest)

{-# COMPLETE Units #-}

centsPerUnit :: Integer
centsPerUnit = 100

cents :: Money c -> Integer
cents (Cents count) = count

split :: Money c -> (Integer, Integer)
split money = cents money `quotRem` centsPerUnit

infixl 6 .+., .-.

infixr 7 *., `percentOf`

(.+.), (.-.) :: Money c -> Money c -> Money c
Cents a .+. Cents b = Cents (a + b)
a .-. b = a .+. opposite b

-- | Scales an amount, rounding to the nearest cent.
(*.) :: Rational -> Money c -> Money c
factor *. (cents -> count) = Cents (round (factor * fromInteger count))

opposite :: Money c -> Money c
opposite = Cents . negate . cents

percentOf :: Integer -> Money c -> Money c
percentOf share money = (fromInteger share / 100) *. money

convert :: forall from to. Rate from to -> Money from -> Money to
convert rate money = Cents (cents scaled)
  where
    scaled :: Money from
    scaled = ratio rate *. money

showMoney :: forall c. KnownCurrency c => Money c -> Text
showMoney money@Units {whole = units}
  | money < Zero = "-" <> showMoney (opposite money)
  | otherwise = tshow units <> "." <> twoDigits (fraction money) <> " " <> symbol (Proxy @c)
  where
    twoDigits = Text.justifyRight 2 '0' . tshow
