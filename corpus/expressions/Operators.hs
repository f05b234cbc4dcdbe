module Operators where

infixr 5 +++, `append`
infixl 6 <+>
infix 4 ===
infixl `after`

(+++), append :: [a] -> [a] -> [a]
[] +++ ys = ys
(x : xs) +++ ys = x : xs +++ ys
xs `append` ys = (+++) xs ys

(f `after` g) x = f (g x)
(a <+> b) c d = a

arithmetic a b c = a + b * c ^ 2 ^ 3 - a / b
negated a b = - a * b + 1 == - b
pipeline = print . sum . map (* 2) $ filter even $ [1] ++ [2] ++ 3 : []
applicative f a b = f <$> a <*> b <* pure () <|> empty
trailing m = m >>= \x ->
             pure x >>= \y ->
             pure $! x + y
rightmost c = 1 + if c then 2 else 3 + let n = 4 in n + 5

local = 1 |> 2 |> 3
  where
    infixr 0 |>
    a |> _ = a
