module A where

import Control.Applicative (liftA2, (<|>))

both :: Maybe Int -> Maybe Int
both m = liftA2 (+) m m <|> m
