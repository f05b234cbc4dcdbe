module Shapes where

import Data.List   ( sortOn )  -- for ranking
import Control.Monad(when)

data Shape=Circle Double|Square   Double   deriving(Show)

-- | The space that a shape covers.
area::Shape->Double
area(Circle r)=pi*r*r -- near enough
area (Square   s)   =   s*s

report shapes=do { when(null shapes)(putStrLn "none") ; mapM_ print ranked }
       where   -- smallest first
               ranked=sortOn area shapes
