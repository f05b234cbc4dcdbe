{-# LANGUAGE NamedFieldPuns #-}
{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE RecordWildCards #-}
{-# LANGUAGE ViewPatterns #-}

-- | A transaction moves money between accounts, and creates none.
module Ledger.Transaction
  ( Date (..),
    Posting (.., Debit, Credit),
    Transaction (..),
    imbalance,
    isBalanced,
    showDate,
    transfer,
  )
where

import qualified Data.Text as T
import Ledger.Account (Account)
import Ledger.Internal.Prelude
import Ledger.Money (Amount, Money (..), opposite)

data Date = Date {year, month, day :: Int}
  deriving (Eq, Ord, Show)

data Posting = Posting
  { target :: Account,
    -- | Positive for money that comes into the account.
    amount :: Amount
  }
  deriving (Eq, Show)

data Transaction = Transaction
  { date :: Date,
    payee :: Text,
    postings :: [Posting]
  }
  deriving (Eq, Show)

pattern Debit, Credit :: Account -> Amount -> Posting
pattern Debit to size <-
  Posting to (positive -> Just size)
  where
    Debit = Posting
pattern Credit from size <-
  Posting from (positive . opposite -> Just size)
  where
    Credit target size = Posting {target, amount = opposite size}

positive :: Amount -> Maybe Amount
positive amount = amount <$ guard (amount > Zero)

-- | The two postings that move an amount from one account to another.
transfer :: Amount -> Account -> Account -> [Posting]
transfer size from to = [Credit from size, Debit to size]

-- | What the postings add up to, which should be nothing.
imbalance :: Transaction -> Amount
imbalance Transaction {postings} = foldMap amount postings

isBalanced :: Transaction -> Bool
isBalanced (imbalance -> Zero) = True
isBalanced _ = False

showDate :: Date -> Text
showDate Date {..} = T.intercalate "-" [digits 4 year, digits 2 month, digits 2 day]
  where
    digits :: Int -> Int -> Text
    digits count = T.justifyRight count '0' . tshow
