module B where

import Control.Monad.Reader
import qualified Control.Monad.State as S

twice :: Bool -> S.State Int ()
twice b = S.when b (void (S.modify (* 2)))
