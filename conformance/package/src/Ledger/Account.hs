{-# LANGUAGE NoImplicitPrelude #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | Accounts form a tree, and are written as paths such as @expenses:food@.
module Ledger.Account
  ( Account (Account, Root, (:>)),
    Category (..),
    account,
    accountName,
    ancestors,
    category,
    depth,
    isWithin,
    separator,
  )
where

import qualified Data.List as List
import Data.String (IsString)
import qualified Data.String as String
import qualified Data.Text as Text
import Ledger.Internal.Prelude

newtype Account = Account {segments :: [Text]}
  deriving (Eq, Ord, Show)

data Category = Assets | Income | Expenses | Other
  deriving (Eq, Ord, Show, Enum, Bounded)

instance String.IsString Account where
  fromString = account . Text.pack

pattern Root :: Account
pattern Root = Account []

infixl 5 :>

-- | An account as its parent and its own name.
pattern (:>) :: Account -> Text -> Account
pattern parent :> leaf <-
  (splitLeaf -> Just (parent, leaf))
  where
    Account path :> leaf = Account (path ++ singleton leaf)

{-# COMPLETE Root, (:>) #-}

splitLeaf :: Account -> Maybe (Account, Text)
splitLeaf (reverse . segments -> path) = case path of
  [] -> Nothing
  leaf : path -> Just (Account (reverse path), leaf)

separator :: IsString text => text
separator = ":"

account :: Text -> Account
account = Account . Text.splitOn separator

accountName :: Account -> Text
accountName account = Text.intercalate separator (segments account)

depth :: Account -> Int
depth = length . segments

-- | The account and all those above it, nearest first.
ancestors :: Account -> [Account]
ancestors Root = []
ancestors self@(parent :> _) = self : ancestors parent

infix 4 `isWithin`

isWithin :: Account -> Account -> Bool
inner `isWithin` outer = segments outer `List.isPrefixOf` segments inner

-- | The category that the first segment names.
category :: Account -> Category
category Account {segments = path} = fromMaybe Other $ do
  top <- head path
  head [each | each <- [minBound ..], let name = Text.toLower (tshow each), name == top]
