{-# LANGUAGE CPP #-}
{-# LANGUAGE PatternSynonyms #-}

module Shop.Report (report, describe) where

import Control.Monad (when)
import Data.IORef
import qualified Data.List as L
import qualified Data.Map as M
import Shop.Money (Cents, Table, pattern Free, tax, total, (%%), (<+>))
import qualified Shop.Money as Money

describe :: [Maybe Cents] -> String
describe [Free] = "a gift"
describe (Just 0 : _ : []) = "a gift and more"
describe prices = concat $ map Money.label prices

sizes :: M.Map String Cents -> [Int]
sizes table = L.map negate (L.map length (M.keys table)) ++ M.elems (M.map succ (M.map pred table))

report :: Table String -> IO ()
report table = do
  counter <- newIORef (0 :: Int)
  let extra = 7
  when (not (M.null table)) $ do
    -- Counted once for each report.
    n <- readIORef counter
    writeIORef counter (succ n)
    print (tax extra (total table), 1 <+> 50 %% 50 %% 400 <+> 2)
#ifdef VERBOSE
  print (reverse (map succ (sizes table)))
#else
  print (map (tax 10) (reverse (map pred (sizes table))))
#endif
  print (maybe 0 id (M.lookup "tea" table))
  count <- readIORef counter
  print (count + count)
  print (map (+ count) (reverse [1, 2]))
