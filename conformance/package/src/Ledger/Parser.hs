{-# LANGUAGE RecordWildCards #-}

-- | Reads journals: a date and a payee on one line, then an indented line for each posting.
module Ledger.Parser (parseJournal) where

import Control.Applicative hiding (many, optional, (<|>))
import Data.Bifunctor (first)
import Data.Text (Text)
import qualified Data.Text as Text
import qualified Ledger.Account as Account
import Ledger.Money (Amount)
import qualified Ledger.Money as Money
import Ledger.Transaction (Date (Date), Posting (..), Transaction (..))
import qualified Ledger.Transaction as Entry
import Text.Parsec hiding (token)
import Text.Parsec.Text (Parser)

blanks :: Parser ()
blanks = skipMany (char ' ')

token :: Parser a -> Parser a
token parser = parser <* blanks

number :: Read a => Parser a
number = read <$> some digit

calendarDate :: Parser Date
calendarDate = do
  year <- number <* char '-'
  month <- number <* char '-'
  day <- number
  pure Date {..}

money :: Parser Amount
money = sign <*> liftA2 Money.Units number (option 0 decimals)
  where
    sign = Money.opposite <$ char '-' <|> pure id
    decimals = char '.' *> fmap read (count 2 digit)

posting :: Parser Posting
posting = do
  skipMany1 (char ' ')
  target <- token (Account.account . Text.pack <$> many1 (letter <|> oneOf Account.separator))
  amount <- token money <?> "an amount"
  Posting {..} <$ newline

transaction :: Parser Entry.Transaction
transaction = do
  date <- token calendarDate
  name <- manyTill anyChar newline
  let payee = Text.strip (Text.pack name)
  postings <- many1 posting
  return Transaction {..}

-- | The transactions of a text, or what is wrong with it. The path is only for that message.
parseJournal :: FilePath -> Text -> Either Text [Transaction]
parseJournal path = first (Text.pack . show) . parse (transaction `sepEndBy` many newline <* eof) path
