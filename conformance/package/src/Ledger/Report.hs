{-# LANGUAGE InstanceSigs #-}
{-# LANGUAGE NamedFieldPuns #-}
{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE ParallelListComp #-}
{-# LANGUAGE RecordWildCards #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}

-- | The reports that can be rendered.
module Ledger.Report (Balances (..), Register (..), Spending (..), R.Style (..)) where

import qualified Data.Map.Strict as Map
import qualified Data.Text as Text
import Ledger.Account
import Ledger.Budget (Envelope, Outcome (..), isOverspent, review)
import Ledger.Internal.Prelude
import Ledger.Journal (Journal (balances), entries)
import Ledger.Money
import Ledger.Query (Query, (:@) ((:@)))
import qualified Ledger.Query as Query
import Ledger.Report.Class (Align (..))
import qualified Ledger.Report.Class as R
import Ledger.Transaction

-- | The balance of each account, down to some depth.
newtype Balances = Balances {deepest :: Int}

-- | The postings that match a query, with a running total.
newtype Register = Register (Query Bool)

-- | How each envelope of a budget has fared.
newtype Spending = Spending [Envelope]

instance R.Report Balances where
  type Row Balances = (Account, Amount)
  data Style Balances = Flat | Indented {step :: Int}

  title _ = "Balances"
  rows Balances {..} journal = balances journal |> Map.toList |> filter ((<= deepest) . depth . fst)
  cells style (account, total) = [caption style account, showMoney total]

caption :: R.Style Balances -> Account -> Text
caption Indented {step} (parent :> leaf) = Text.replicate (step * depth parent) " " <> leaf
caption _ account = accountName account

instance R.Report Register where
  type Row Register = (Posting :@ Transaction, Amount)
  newtype Style Register = Totals (Amount -> Text)

  title (Register query) = Query.describe query
  alignments _ = [ToLeft, ToLeft, ToRight, ToRight]

  rows :: Register -> Journal -> [R.Row Register]
  rows (Register query) journal =
    [(match, total) | match <- matches | total <- runningTotals [amount | Posting {amount} :@ _ <- matches]]
    where
      matches = Query.select query (entries journal)

  cells (Totals showTotal) (posting :@ Transaction {..}, total) =
    [showDate date, payee, showMoney (amount posting), showTotal total]

runningTotals :: [Amount] -> [Amount]
runningTotals = scanl1 (.+.)

instance R.Report Spending where
  type Row Spending = Outcome
  data Style Spending = Warning Text

  title = const "Budget"
  rows (Spending envelopes) journal = fromMaybe [] (review journal envelopes)
  cells (Warning warning) outcome@Outcome {label, limit = planned, ..} =
    [label, tshow share <> "%", showMoney planned, showMoney remaining] ++ [warning | isOverspent outcome]
