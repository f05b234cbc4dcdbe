{-# LANGUAGE TypeFamilies #-}
module Shop.Basket (Basket (..), addTo, discountFor, total) where

import qualified Shop.Item as I
import Shop.Money (Money (..), (<+>))
import qualified Shop.Offers as Offers

newtype Basket = Basket [I.Item]

instance I.Priced Basket where
  type Tag Basket = String
  price = total
  tag (Basket items) = Offers.offer (sum (map I.quantity items) + Offers.total)

addTo :: I.Item -> Basket -> Basket
addTo item (Basket items) = Basket (item : items)

discountFor :: Int -> Int
discountFor = min 20

total :: Basket -> Money
{-# INLINE total #-}
total = \(Basket items) -> go Free items
  where
    go :: Money -> [I.Item] -> Money
    go total items = case items of [] -> total
                                   item : rest -> go (total <+> I.price item) rest
