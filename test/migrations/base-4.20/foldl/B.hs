module B where

import Data.Text (Text, foldl')

size :: Text -> Int
size = foldl' (\n _ -> n + 1) 0
