module Groups
  ( oldParse
  , parse -- the usual way in
  , oldRender
  , render
  ) where

-- * Reading

-- | Kept for callers of version 1.
oldParse :: String -> Int
oldParse = read -- partial
{-# INLINE oldParse #-}

-- | Reads a number.
parse :: String -> Maybe Int
parse = readMaybe
  where
    -- No longer used.
    oldLimit = 10

-- * Writing

oldRender, render :: Int -> String
oldRender = show
render n = let oldWidth = 8 in show n
