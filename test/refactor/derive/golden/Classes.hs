{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE TypeFamilies #-}
module Classes where

import Data.List.NonEmpty (NonEmpty, toList)

class Measured a where
  type Measure a
  size :: a -> Int
  unit :: String

instance Measured Int where
  type Measure Int = Int
  size = abs
  unit = "one"

instance Measured a => Measured [a] where
  type Measure [a] = Bool
  size = sum . map size
  unit = "many"

class Convert b a where
  convert :: b -> a

instance Convert Bool Int where
  convert = fromEnum

class Container f where
  fill :: NonEmpty a -> f a
  (<+) :: Show a => a -> f a -> (String, f a)

instance Container [] where
  fill = toList
  a <+ as = (show a, a : as)
