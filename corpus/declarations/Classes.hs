{-# LANGUAGE FunctionalDependencies, DefaultSignatures, InstanceSigs, FlexibleInstances #-}
{-# LANGUAGE TypeOperators, RankNTypes, KindSignatures #-}
module Classes where

class Marker a
class Nullary where constant :: Int

class (Eq a, Show a) => Shape a where
  {-# MINIMAL area, (scale | grow) | (<#>) #-}
  area, girth :: a -> Double
  girth _ = 0

  -- | With a generic default.
  scale :: Double -> a -> a
  default scale :: Generic a => Double -> a -> a
  scale = genericScale
  {-# INLINE scale #-}

  infixl 6 <#>
  (<#>) :: a -> a -> a
  a <#> _ = a

class Monad m => Store k v (m :: * -> *) | m -> k v, k v -> m where
  fetch :: k -> m v

class a :<: b where
  {-# MINIMAL #-}

instance Marker Int
instance Marker Bool where
instance {-# OVERLAPPABLE #-} Marker a => Marker [a]
instance {-# OVERLAPPING #-} Marker String
instance {-# INCOHERENT #-} forall a b. (Marker a, Marker b) => Marker (a -> b)

instance Shape a
      => Shape (Maybe a) where
  {-# SPECIALISE instance Shape (Maybe Square) #-}
  area :: Maybe a -> Double
  area Nothing  = 0
  area (Just a) = area a

  Nothing <#> b = b
  a <#> _ = a
