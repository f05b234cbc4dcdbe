-- | Everything that a program needs to read a journal and report on it.
module Ledger
  ( module Ledger.Account,
    module Ledger.Money,
    module Books,

    -- * Reading
    Parser.parseJournal,

    -- * Reporting
    module Ledger.Report,
    Report (Row, rows),
    render,
  )
where

import Ledger.Account hiding (separator)
import Ledger.Journal as Books
import Ledger.Money
import qualified Ledger.Parser as Parser
import Ledger.Report
import Ledger.Report.Class (Report (..), render)
import Ledger.Transaction as Books (Date (..), Posting (..), Transaction (..), showDate)
