{-# LANGUAGE DataKinds, NamedFieldPuns, RecordWildCards, TypeFamilies #-}
module Shop.Item where

import Shop.Money

data Item = Item {label :: String, quantity :: Int, each :: Money}

data Channel = Retail | Wholesale

newtype Order (channel :: Channel) = Order [Item]

walkIn :: [Item] -> Order Retail
walkIn = Order

class Priced a where
  type Tag a
  price :: a -> Money
  tag :: a -> Tag a
  {-# MINIMAL price, tag #-}

instance Priced Item where
  type Tag Item = String
  price Item {..} = each `times` quantity
  tag Item {label, quantity} = show quantity ++ " " ++ label

single :: String -> Money -> Item
single label each = Item {..} where quantity = 1

scaled :: Int -> Item -> Item
scaled factor Item {..} = Item {quantity = quantity * factor, ..}

copy :: Item -> Item
copy Item {..} = Item {..}
