{-# LANGUAGE TypeFamilies #-}

-- | What all reports have in common.
module Ledger.Report.Class (Report (..), Align (..), render) where

import Data.Kind (Type)
import Data.Text (Text)
import qualified Data.Text as Text
import Ledger.Internal.Layout
import Ledger.Journal (Journal)

class Report report where
  -- | What one line of the table is about.
  type Row report :: Type

  -- | The choices that a reader has.
  data Style report :: Type

  title :: report -> Text
  rows :: report -> Journal -> [Row report]
  cells :: Style report -> Row report -> [Text]

  alignments :: report -> [Align]
  alignments _ = ToLeft : repeat ToRight

  {-# MINIMAL title, rows, cells #-}

render :: Report report => report -> Style report -> Journal -> Text
render report style journal = Text.unlines (underline (title report) ++ body)
  where
    body = table (alignments report) [cells style row | row <- rows report journal]
