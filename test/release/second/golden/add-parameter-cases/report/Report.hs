module Report (defaultWidth, render) where

defaultWidth :: Int
defaultWidth = 80

-- | One line for each row.
render :: [String] -> String
render [] = ""
render (row : rows) = row ++ "\n" ++ render rows
