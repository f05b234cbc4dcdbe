module Shop (module Export) where

import Shop.Basket as Export
import Shop.Item as Export
import Shop.Money as Export
