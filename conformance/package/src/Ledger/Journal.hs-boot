module Ledger.Journal where

import Ledger.Account (Account)
import Ledger.Money (Amount)

data Journal

balanceOf :: Account -> Journal -> Amount
