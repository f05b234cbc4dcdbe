{-# LANGUAGE DeriveGeneric #-}
module Comments where

import GHC.Generics (Generic)

-- | A switch.
data Switch
  = On -- ^ lit
  | Off -- ^ dark
  deriving
    ( Eq -- for tests
    , Generic -- for JSON
    , Show {- for logs -}
    )

-- | A flag.
newtype Mark = Mark Bool deriving Eq -- nothing else

-- | The default.
initial :: Switch
initial = Off
