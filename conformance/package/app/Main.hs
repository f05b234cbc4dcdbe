module Main (main) where

import qualified Data.Text as Text
import qualified Data.Text.IO as Text
import Ledger hiding (account)
import Ledger.Query (Query (..))
import qualified Sample
import System.Exit (die)

orDie :: (problem -> Text.Text) -> Either problem a -> IO a
orDie describe = either (die . Text.unpack . describe) pure

-- | Expenses of ten euros or more, apart from the rent.
notable :: Query Bool
notable = Under "expenses" :&& Not (Under "expenses:rent") :&& Size :>= Exactly (Units 10 0)

inDollars :: Amount -> Text.Text
inDollars = showMoney . convert Sample.dollarsPerEuro

reports :: [Journal -> Text.Text]
reports =
  [ render Balances {deepest = 1} Flat,
    render (Balances 2) Indented {step = 2},
    render (Register notable) (Totals inDollars),
    render (Spending Sample.envelopes) (Warning "over")
  ]

main :: IO ()
main = do
  transactions <- orDie id (parseJournal "january" Sample.january)
  journal <- orDie explain (record Sample.rules transactions)
  mapM_ (Text.putStrLn . ($ journal)) reports
  print [(category account, cents (balanceOf account journal)) | account <- ancestors Sample.bank]
  let attempts = [transactions ++ [Sample.mistake], reverse transactions]
  sequence_ [Text.putStrLn (explain problem) | Left problem <- map (record []) attempts]
