{-# LANGUAGE NamedFieldPuns #-}
{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE RecordWildCards #-}

-- | The transactions that were accepted, and the balances that they lead to.
module Ledger.Journal
  ( Journal (balances),
    Problem (..),
    Rule (..),
    balanceOf,
    entries,
    explain,
    record,
  )
where

import qualified Control.Monad.State.Strict as Monad
import qualified Control.Monad.Trans.Except as Monad
import qualified Data.Map.Strict as Map
import Ledger.Account
import Ledger.Internal.Prelude
import Ledger.Money (Amount, showMoney)
import Ledger.Rule
import Ledger.Transaction hiding (transfer)

data Journal = Journal
  { newestFirst :: [Transaction],
    -- | The balance of an account includes those of the accounts below it.
    balances :: Map Account Amount
  }

-- | Why a transaction was refused.
data Problem
  = Unbalanced Transaction
  | Date `ComesBefore` Date

type Bookkeeping = Monad.StateT Journal (Monad.Except Problem)

empty :: Journal
empty = Journal {..}
  where
    newestFirst = []
    balances = Map.empty

entries :: Journal -> [Transaction]
entries = reverse . newestFirst

balanceOf :: Account -> Journal -> Amount
balanceOf account Journal {balances} = Map.findWithDefault mempty account balances

post :: Map Account Amount -> Posting -> Map Account Amount
post totals Posting {..} = foldl' add totals (ancestors target)
  where
    add totals account = Map.insertWith (<>) account amount totals

append :: Transaction -> Journal -> Journal
append entry Journal {..} =
  Journal {newestFirst = entry : newestFirst, balances = foldl' post balances (postings entry)}

refuse :: Problem -> Bookkeeping a
refuse = Monad.lift . Monad.throwE

enter :: [Rule] -> Transaction -> Bookkeeping ()
enter rules entry = do
  unless (isBalanced entry) (refuse (Unbalanced entry))
  latest <- Monad.gets (head . newestFirst)
  for_ (date <$> latest) $ \latest ->
    when (date entry < latest) (refuse (date entry `ComesBefore` latest))
  entry <- Monad.gets (\journal -> applyRules rules journal entry)
  Monad.modify' (append entry)

-- | Enters transactions in order, and stops at the first that is wrong.
record :: [Rule] -> [Transaction] -> Either Problem Journal
record rules transactions = Monad.execStateT (mapM_ (enter rules) transactions) empty |> Monad.runExcept

explain :: Problem -> Text
explain (Unbalanced entry@Transaction {payee}) = payee <> " is off by " <> showMoney (imbalance entry)
explain (early `ComesBefore` late) = showDate early <> " is entered after " <> showDate late
