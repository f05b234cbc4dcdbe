module Shop.Cart (Item (..), cost, total, label) where

import Data.Char (toUpper)
import qualified Shop.Money as M

data Item = Item
  { name  :: String
  , price :: M.Money
  , count :: Int
  }

cost :: Item -> M.Money
cost item = M.times (count item) (price item)

total :: [Item] -> M.Money
total = foldr (M.plus . cost) M.zero

-- | As it is shown on a receipt.
label :: Item -> String
label = map toUpper . name
