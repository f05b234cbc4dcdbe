{-# LANGUAGE DuplicateRecordFields #-}
{-# LANGUAGE NamedFieldPuns #-}
{-# LANGUAGE RecordWildCards #-}
{-# LANGUAGE RecursiveDo #-}

-- | Compares what was spent with what was planned.
module Ledger.Budget (Envelope (..), Outcome (..), isOverspent, review) where

import Control.Monad.Writer.Lazy (Writer, runWriter, tell)
import Data.Text (Text)
import Ledger.Account (Account)
import Ledger.Journal (Journal)
import qualified Ledger.Journal
import Ledger.Money (Amount, Money (Zero), cents, (.-.))

-- | A sum that is set aside for one purpose.
data Envelope = Envelope {label :: Text, covers :: Account, limit :: Amount}

data Outcome = Outcome
  { label :: Text,
    limit :: Amount,
    remaining :: Amount,
    -- | Its percentage of what was spent from all the envelopes.
    share :: Integer
  }

percentage :: Amount -> Amount -> Integer
percentage _ Zero = 0
percentage part total = 100 * cents part `div` cents total

-- | Opens an envelope, and adds what was spent from it to the running total.
open :: Journal -> Amount -> Envelope -> Writer Amount Outcome
open journal total Envelope {covers, ..} = do
  let spent = Ledger.Journal.balanceOf covers journal
      remaining = limit .-. spent
  tell spent
  pure Outcome {share = percentage spent total, ..}

-- | One pass is enough, since no share is looked at before the total is known.
review :: Journal -> [Envelope] -> Maybe [Outcome]
review journal envelopes = mdo
  let opening = traverse (open journal total) envelopes
  (outcomes, total) <- Just (runWriter opening)
  if total > Zero then Just outcomes else Nothing

isOverspent :: Outcome -> Bool
isOverspent Outcome {remaining} = remaining < Zero
