module Signatures where

import Data.Maybe (fromJust)
import GHC.Stack (callStack)

bare :: [a] -> a
bare = head

single :: Ord a => [a] -> a
single = maximum

several :: ( Ord a  -- to compare
           , Show a -- to report
           )
        => [a] -> a
several = minimum

quantified :: forall a. Maybe a -> a
quantified = fromJust
