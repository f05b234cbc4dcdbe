{-# LANGUAGE CPP #-}
{-# LANGUAGE PackageImports #-}

-- | The standard prelude without its partial functions, and with what most modules here would import.
module Ledger.Internal.Prelude
  ( module Prelude,
    module Exports,
    Map,
    Text,
    head,
    singleton,
    tshow,
    (|>),
  )
where

import Control.Monad as Exports (guard, unless, when)
import Data.Foldable as Exports (foldl', for_)
import Data.Maybe as Exports (fromMaybe, listToMaybe, mapMaybe)
import "containers" Data.Map.Strict (Map)
import "text" Data.Text (Text, pack)
import Prelude hiding (head, last, lookup)
#if MIN_VERSION_base(4,15,0)
import Data.List (singleton)
#else

singleton :: a -> [a]
singleton item = [item]
#endif

infixl 1 |>

-- | Passes a value to a function, so that a pipeline reads from left to right.
(|>) :: a -> (a -> b) -> b
value |> step = step value

-- | The first item, if there is one.
head :: [a] -> Maybe a
head = listToMaybe

tshow :: Show a => a -> Text
tshow = pack . show
