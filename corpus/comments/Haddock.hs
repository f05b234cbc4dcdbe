{-# OPTIONS_HADDOCK not-home #-}
{-|
Description : Every kind of documentation comment
-}
module Haddock
  ( -- * Lamps
    Lamp (..)
    -- ** Switching
    -- $switching
  , toggle
    {- * In a block -}
  ) where

-- # ignore-exports

-- | A lamp.
--
-- It has a second paragraph.
data Lamp
  = Off -- ^ Dark.
  | -- | Lit.
    On
      { watts :: Int
        -- ^ Power drawn,
        -- on two lines.
      , {-| Warmth. -} kelvin :: Int
      }

-- $switching
-- A named chunk.

{- $other
A named chunk in a block. -}

toggle
  :: Lamp {-^ before -}
  -> Lamp -- ^ after
toggle Off = On 40 2700
toggle _ = Off
-- ^ Documented from below.
