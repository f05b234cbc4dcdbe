{-# LANGUAGE DataKinds #-}
{-# LANGUAGE DisambiguateRecordFields #-}

-- | One month of a small household.
module Sample where

import Data.Text (Text)
import qualified Data.Text as Text
import Ledger
import Ledger.Budget (Envelope (Envelope))
import qualified Ledger.Budget as Budget

january :: Text
january =
  Text.unlines
    [ "2024-01-01 Employer",
      "  income:salary   -2400",
      "  assets:bank      2400",
      "",
      "2024-01-03 Landlord",
      "  expenses:rent     950",
      "  assets:bank      -950",
      "",
      "2024-01-09 Market",
      "  expenses:food      61.35",
      "  assets:wallet     -61.35",
      "",
      "2024-01-20 Bakery",
      "  expenses:food       7.80",
      "  assets:wallet      -7.80"
    ]

-- | A transaction in which a digit was dropped.
mistake :: Transaction
mistake = Transaction {date = Date 2024 1 31, payee = "Cinema", postings = [paid, taken]}
  where
    paid = Debit "expenses:fun" (Units 12 50)
    taken = Credit "assets:wallet" Units {whole = 2, fraction = 50}

bank :: Account
bank = Root :> "assets" :> "bank"

rules :: [Rule]
rules =
  [ Save {watched = "income", percent = 10, source = bank, pot = "assets:savings"},
    TopUp {watched = "assets:wallet", least = Units 20 0, source = bank}
  ]

envelopes :: [Envelope]
envelopes =
  [ Envelope {label = "Home", covers = "expenses:rent", limit = 12 *. weekly .+. Units 280 0},
    Envelope {Budget.label = "Food", Budget.covers = "expenses:food", Budget.limit = weekly}
  ]
  where
    weekly = Units 60 0

dollarsPerEuro :: Rate 'Euro 'Dollar
dollarsPerEuro = Rate {ratio = 1.09}
