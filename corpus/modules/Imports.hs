{-# LANGUAGE ImportQualifiedPost, PackageImports, PatternSynonyms, Trustworthy, ExplicitNamespaces #-}
module Imports (main) where

import Prelude hiding (lookup, (.))
import Data.Void ()
import           Data.List     (foldl', sortOn)   -- aligned
import qualified Data.Map      as Map
import qualified Data.Set
import Data.Text qualified as T (Text, pack)
import Data.Char as Char hiding ()

-- Through a boot file
import {-# SOURCE #-} Harbour.Tide (Tide (..))
import safe qualified "containers" Data.Sequence as Seq
import "base" Data.Type.Equality (type (==), (:~:) (Refl))
import Data.Sequence
  ( Seq (Empty, (:<|))
  , pattern (:|>)
  , (><)
  )
import Control.Monad (
    forM_,
    when, {- unless, -}
  )
import
  Data.Maybe
    (fromMaybe)

-- Words that are special only in an import.
as, hiding, qualified :: Int
as = 1; hiding = 2; qualified = as + hiding

main :: IO ()
main = print qualified
