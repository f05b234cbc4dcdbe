module Shop.Basket where

discountFor :: Int -> Int
