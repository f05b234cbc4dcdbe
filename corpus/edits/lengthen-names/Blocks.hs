module Blocks where

-- A block that opens on the line of a changed name shifts with it.
total xs = let size = length xs -- counted once
               -- never zero
               parts = max 1 size
           in sum xs `div` parts

-- A block that hangs on later lines stays.
report xs = do
    print (total xs)
    case xs of [] -> warn "empty"
               _  -> pure ()

pairs xs = [ (a, b)
           | a <- xs
           , b <- xs
           ]
