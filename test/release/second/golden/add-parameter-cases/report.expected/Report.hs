module Report (defaultWidth, render) where

defaultWidth :: Int
defaultWidth = 80

-- | One line for each row.
render :: Int -> [String] -> String
render width [] = ""
render width (row : rows) = row ++ "\n" ++ render width rows
