{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
module Pragmas {-# WARNING ["Unstable", "and unloved"] #-} where

{-# INLINE twice #-}
{-# NOINLINE [1] counter #-}
{-# INLINABLE [~2] (<^>) #-}
{-# inline conlike [0] build #-}
{-# NOTINLINE slow #-}
{-# INLINEABLE
      spread
  #-}

{-# SPECIALIZE twice :: Int -> Int, Double -> Double #-}
{-# SPECIALISE INLINE [1] spread :: [Int] -> Int #-}
{-# SCC twice #-}
{-# SCC slow "slowest" #-}

{-# DEPRECATED slow, Old "Use twice" #-}
{-# WARNING counter ["Global", "state"]; build "Internal" #-}

{-# ANN module "HLint: ignore" #-}
{-# ANN type Old (Just 1) #-}
{-# ANN twice () #-}

{-# RULES "twice/id" twice id = id #-}
{-# RULES
"map/map" [2] forall f g xs. map f (map g xs) = map (f . g) xs
-- Never fires.
"fold/build" [~] forall k z (g :: forall b. (a -> b -> b) -> b -> b).
    foldr k z (build g) = g k z
"typed" forall a. forall (x :: a). id x = x; "last" [~1] slow = twice
  #-}

twice f = go . go
  where
    go = f
    {-# INLINE go #-}
