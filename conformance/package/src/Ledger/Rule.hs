{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE NamedFieldPuns #-}
{-# LANGUAGE RecordWildCards #-}

-- | Rules add postings to a transaction as it is entered, and may look at the journal so far.
module Ledger.Rule (Rule (..), applyRules) where

import Ledger.Account (Account, isWithin)
import {-# SOURCE #-} Ledger.Journal (Journal, balanceOf)
import Ledger.Money
import Ledger.Transaction (Posting (..), Transaction (..), transfer)

data Rule
  = -- | Puts aside a percentage of what leaves an account.
    Save {watched :: Account, percent :: Integer, source, pot :: Account}
  | -- | Refills an account that would fall below a minimum.
    TopUp {watched :: Account, least :: Amount, source :: Account}

-- | What a transaction adds to an account and to those below it.
changeTo :: Account -> Transaction -> Amount
changeTo account Transaction {..} = mconcat [amount | Posting {..} <- postings, target `isWithin` account]

extraPostings :: Journal -> Transaction -> Rule -> [Posting]
extraPostings journal entry = \case
  Save {..}
    | let spent = opposite (changeTo watched entry),
      spent > Zero ->
      transfer (percent `percentOf` spent) source pot
  TopUp {watched, source, ..}
    | shortfall > Zero -> transfer shortfall source watched
    where
      shortfall = least .-. balanceOf watched journal .-. changeTo watched entry
  _ -> []

applyRules :: [Rule] -> Journal -> Transaction -> Transaction
applyRules rules journal entry = entry {postings = postings entry ++ extras}
  where
    extras = concatMap (extraPostings journal entry) rules
