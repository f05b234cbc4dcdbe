{-# LANGUAGE GADTs #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE TemplateHaskellQuotes #-}
{-# LANGUAGE TypeOperators #-}

-- | Typed questions about a posting.
module Ledger.Query (Query (..), type (:@) (..), describe, evaluate, select) where

import Data.Kind (Type)
import Data.Text (Text, pack, unwords)
import Language.Haskell.TH.Syntax (Name, nameBase)
import Ledger.Account (Account, accountName, isWithin)
import Ledger.Money (Amount, showMoney)
import Ledger.Transaction (Posting, Transaction)
import qualified Ledger.Transaction as Entry (Posting (amount, target), Transaction (postings))
import Prelude hiding (unwords)

infix 5 :@

-- | Something, and the place where it was found.
data item :@ place = item :@ place

infixr 3 :&&

infix 4 :>=

data Query :: Type -> Type where
  Size :: Query Amount
  Exactly :: Amount -> Query Amount
  Under :: {branch :: Account} -> Query Bool
  Not :: Query Bool -> Query Bool
  (:>=) :: Ord a => Query a -> Query a -> Query Bool
  (:&&) :: Query Bool -> Query Bool -> Query Bool

evaluate :: Query a -> Posting -> a
evaluate query posting = go query
  where
    go :: Query b -> b
    go Size = Entry.amount posting
    go (Exactly amount) = amount
    go query@Under {} = Entry.target posting `isWithin` branch query
    go (Not query) = not (go query)
    go (left :>= right) = go left >= go right
    go (left :&& right) = go left && go right

-- | The postings for which a query holds.
select :: Query Bool -> [Transaction] -> [Posting :@ Transaction]
select query entries =
  [posting :@ entry | entry <- entries, posting <- Entry.postings entry, evaluate query posting]

spell :: Name -> Text
spell = pack . nameBase

-- | A query much as it is written in Haskell.
describe :: Query a -> Text
describe query = unwords [spell ''Query, go query]
  where
    go :: Query b -> Text
    go Size = spell 'Entry.amount
    go (Exactly amount) = showMoney amount
    go Under {branch = account} = spell 'Under <+> accountName account
    go (Not inner) = spell 'not <+> "(" <> go inner <> ")"
    go (left :>= right) = go left <+> spell '(>=) <+> go right
    go (left :&& right) = go left <+> spell '(&&) <+> go right

    infixr 5 <+>
    before <+> after = unwords [before, after]
