{-# LANGUAGE DeriveAnyClass, DeriveTraversable, DerivingVia, DuplicateRecordFields, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE ImplicitParams, OverloadedLists, PatternSynonyms, QualifiedDo, RecordWildCards, ViewPatterns #-}

-- | Exchange rates.
module Ledger.Typed.Rates
  ( Rate (..), Quote (..), Offer (..), Series (..), Described (..), pattern Par, pattern Inverse,
    combined, relabel, spread, rounded, inEuros, majors, crossings, describeAll
  ) where

import qualified Control.Monad as Monad
import Data.Coerce (coerce)
import Data.Monoid (Product (..))
import qualified Data.Set as Set
import GHC.Stack (HasCallStack)

class Described thing where
  described :: thing -> String
  described _ = "a rate"

newtype Rate = Rate Double
  deriving stock (Eq, Ord, Show)
  deriving newtype (Num, Fractional)
  deriving anyclass (Described)
  deriving (Semigroup, Monoid) via (Product Double)

data Quote label = Quote {label :: label, bid :: Rate, ask :: Rate} deriving (Show)

data Offer = Offer {bid :: Rate, expires :: Int}

data Series point = Gap | Point point (Series point) deriving (Eq, Show, Functor, Foldable, Traversable)

pattern Par :: Rate
pattern Par = Rate 1

pattern Inverse :: Rate -> Rate
pattern Inverse rate <- (recip -> rate)
  where
    Inverse rate = recip rate

combined :: [Double] -> Rate
combined = mconcat . coerce

relabel :: Show label => Quote label -> Quote String
relabel quote = quote {label = show (label quote)}

spread :: Quote label -> Offer -> Rate
spread Quote {..} Offer {bid = other} = ask - max bid other

rounded :: (HasCallStack, ?digits :: Int) => Rate -> Double
rounded (Rate rate)
  | ?digits < 0 = error "negative precision"
  | otherwise = fromInteger (round (rate * scale)) / scale
  where
    scale = 10 ^ ?digits

inEuros :: Rate -> Double
inEuros Par = 1
inEuros (Inverse rate) = let ?digits = 4 in rounded rate
inEuros _ = 0

majors :: Set.Set String
majors = ["EUR", "USD"]

crossings :: Maybe Rate -> Maybe Rate
crossings known = Monad.do
  rate <- known
  Monad.guard (rate > 0)
  Just (rate * rate)

describeAll :: Series Rate -> (String, Bool)
describeAll series = (twice (concatMap described series ++) "", twice not (series == Gap))
  where
    twice step = step . step
