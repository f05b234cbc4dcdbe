Tables are set in a fixed-width font, so a cell is as wide as it is long.

> module Ledger.Internal.Layout (Align (..), table, underline) where
>
> import Data.List (transpose)
> import Data.Text (Text)
> import qualified Data.Text as T

Words lean to the left of their column, and figures to the right.

> data Align = ToLeft | ToRight
>
> pad :: Align -> Int -> Text -> Text
> pad ToLeft width = T.justifyLeft width ' '
> pad ToRight width = T.justifyRight width ' '

Each column is as wide as its widest cell.

> widest :: [Text] -> Int
> widest = maximum . (0 :) . map T.length
>
> table :: [Align] -> [[Text]] -> [Text]
> table aligns cells = map line cells
>   where
>     widths = map widest (transpose cells)
>     line cells = T.stripEnd (T.intercalate "  " (zipWith3 pad aligns widths cells))

A heading has a rule of its own length below it.

> underline :: Text -> [Text]
> underline heading = [heading, T.map (const '-') heading]
