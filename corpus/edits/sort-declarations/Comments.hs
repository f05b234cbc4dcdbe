module Comments where

-- | Last by name.
zebra :: Int
zebra = 26 -- the end

{- A block comment
   of two lines. -}
mango :: Int
mango = half + 1
  where
    half = 12 -- of the alphabet

apple :: Int
apple = 1

-- Nothing follows.
