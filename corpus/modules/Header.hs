#!/usr/bin/env runghc
-- A licence line before any pragma.
{-# LANGUAGE PatternSynonyms #-}
{-# language TypeOperators,ExplicitNamespaces
           , TypeFamilies -- for the associated type
  #-}
{-# OPTIONS_GHC -Wall -fno-warn-orphans #-}
{-# OPTIONS_HADDOCK prune #-}

-- |
-- Module : Harbour.Berth
--
-- Who may moor where.
module Harbour.Berth {-# DEPRECATED "Use Harbour.Quay" #-}
  ( -- * Types
    Berth (..)
  , Vessel (Ketch, Sloop, draught)
  , Tide ()
  , Depth
  , type (+)
  , Moorable (type Rope, moor)
  , Flag (.., Ensign, Jack)

    -- ** Patterns
  , pattern Empty
  , pattern (:>)

    -- * Functions
    -- $functions
  , assign, (<+>)  -- ^ two on a line
  , Map.lookup
  , (Map.!)
  , module Harbour.Berth
  , module Map,
  ) where

import qualified Data.Map as Map

-- $functions
-- All of them are total.

assign :: a -> a
assign = id
