A receipt, with the dearest line last.

> module Shop.Report (report) where
>
> import Data.List (sortOn)
> import Shop.Cart
> import Shop.Money
>
> report :: [Item] -> [String]
> report items = map line (sortOn cost items) ++ [euros (total items)]
>   where
>     line item = label item ++ " " ++ euros (cost item)

Amounts are whole cents.

> euros :: Money -> String
> euros m = show (cents m `div` 100) ++ "." ++ drop 1 (show (100 + cents m `mod` 100))
