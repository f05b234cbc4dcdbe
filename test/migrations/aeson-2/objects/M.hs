{-# LANGUAGE OverloadedStrings #-}
module M where

import Data.Aeson
import Data.Aeson.Types (Parser)
import qualified Data.HashMap.Strict as HM
import Data.Text (Text)

name :: Object -> Maybe Value
name o = HM.lookup "name" o

tagged :: Text -> Object -> Value
tagged tag o = Object (HM.insert tag Null (HM.delete "old" o))

names :: Value -> [Text]
names (Object o) = HM.keys o
names _ = []

pair :: Text -> Int -> Value
pair k n = object [k .= n, "fixed" .= True]

field :: Text -> Object -> Parser Int
field k o = o .: k

wrap :: HM.HashMap Text Value -> Value
wrap m = Object (HM.filter (/= Null) m)
