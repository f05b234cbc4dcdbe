-- Click anywhere in this code, or change the rules under it.
module Report (render, total) where

-- | One line for each order.
render :: [Order] -> String
render orders = unlines (map shout (map customer orders))
  where shout = map toUpper  -- the till has no lower case

total :: [Order] -> Int
total orders =
  let {- before tax -} cents = concat $ map prices orders
  in  sum cents
