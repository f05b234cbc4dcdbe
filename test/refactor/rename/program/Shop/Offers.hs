module Shop.Offers (offer, total) where

import {-# SOURCE #-} Shop.Basket (discountFor)

offer :: Int -> String
offer n = show (discountFor n) ++ "% off"

total :: Int
total = 2
