-- GHC 9.8 to 9.14
{-# LANGUAGE GHC2024, ExplicitLevelImports, NamedDefaults, LinearTypes, PatternSynonyms #-}
module Namespaces
  ( {-# DEPRECATED "Import it from Quay" #-} moor
  , {-# WARNING in "x-tidal" "May run dry" #-} module Harbour.Tide
  , data Empty
  , Vessel (data Ketch, type Rig)
  ) where

import splice Harbour.Macros (berths)
import quote qualified Harbour.Runtime as Runtime
import Harbour.Tide splice
import Data.Sequence (data (:<|))

infixr 5 type +++
infixl 5 data +++

{-# WARNING in "x-partial" data moor "Fails at low tide" #-}
{-# DEPRECATED type Vessel "Use Boat" #-}

instance {-# DEPRECATED "Compare by name" #-} Eq Vessel
deriving instance {-# WARNING in "x-slow" "Quadratic" #-} Ord Vessel

default Show (Int, Double)

{-# SPECIALISE moor @Int #-}
{-# SPECIALISE [1] forall n. moor n True #-}
{-# INLINE pattern Empty #-}

data Lease a = Lease {holder %'Many :: String, asset %1 :: a}

transfer x = let %1 y = x in let %Many (a, b) = (1, 2) in y
