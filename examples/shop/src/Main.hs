module Main (main) where

import Shop.Report (report)
import Data.Maybe (fromMaybe)
import Shop.Money
import Shop.Cart

main :: IO ()
main = do
  let cart = [Item "tea" (Money 350) 2, Item "jam" (Money 425) 1, Item "rye" (Money 199) 3]
  mapM_ putStrLn (report cart)
  print (length "🍵🍵", total cart `plus` Money 1)
  print (zero == Money 0, Just (Money (-5)))
