{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE PatternSynonyms #-}

module Shop.Money (Cents, Table, (<+>), (%%), pattern Free, pattern Only, double, tax, clamp, label, total) where

import Data.List (foldl')
import qualified Data.Map as Map

type Cents = Int

type Table k = Map.Map k Cents

infixl 6 <+>

infixr 7 %%

(<+>), (%%) :: Cents -> Cents -> Cents
a <+> b = a + b
rate %% amount = amount * rate `div` 100

pattern Free :: Maybe Cents
pattern Free = Just 0

pattern Only :: a -> [a]
pattern Only x = [x]

double :: Cents -> Cents
double n = n + n

tax :: Cents -> Cents -> Cents
tax rate amount = amount <+> extra
  where
    -- Rounded down, in the customer's favour.
    extra = rate %% amount

clamp :: Cents -> Cents -> Cents
clamp 0 _ = 0
clamp limit n
  | n > limit = limit
  | n >= 0 = n

label :: Maybe Cents -> String
label = \case
  Nothing -> "sold out"
  Just n -> show n

total :: Table k -> Cents
total table = foldl' (<+>) 0 (Map.elems table)

{-# RULES "reverse/map" forall f xs. reverse (map f xs) = map f (reverse xs) #-}
