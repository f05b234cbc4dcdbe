module A where

import Control.Applicative ((<|>))

both :: Maybe Int -> Maybe Int
both m = liftA2 (+) m m <|> m
