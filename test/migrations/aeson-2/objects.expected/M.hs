{-# LANGUAGE OverloadedStrings #-}
module M where

import Data.Aeson
import qualified Data.Aeson.Key as Key
import qualified Data.Aeson.KeyMap as KeyMap
import Data.Aeson.Types (Parser)
import qualified Data.HashMap.Strict as HM
import Data.Text (Text)

name :: Object -> Maybe Value
name o = KeyMap.lookup "name" o

tagged :: Text -> Object -> Value
tagged tag o = Object (KeyMap.insert (Key.fromText tag) Null (KeyMap.delete (Key.fromText "old") o))

names :: Value -> [Text]
names (Object o) = map Key.toText (KeyMap.keys o)
names _ = []

pair :: Text -> Int -> Value
pair k n = object [Key.fromText k .= n, "fixed" .= True]

field :: Text -> Object -> Parser Int
field k o = o .: Key.fromText k

wrap :: HM.HashMap Text Value -> Value
wrap m = Object (KeyMap.fromHashMapText (HM.filter (/= Null) m))
