module B where

import Prelude hiding (liftA2)

liftA2 :: Int
liftA2 = 2

double :: Int
double = liftA2 * 2
