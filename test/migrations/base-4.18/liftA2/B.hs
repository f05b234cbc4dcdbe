module B where

liftA2 :: Int
liftA2 = 2

double :: Int
double = liftA2 * 2
