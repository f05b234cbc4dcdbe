module A where

import Control.Monad (unless)
import Control.Monad.Except (ExceptT, throwError)
import Control.Monad.Writer
import Data.Monoid (Sum (Sum))

check :: Bool -> ExceptT String IO ()
check ok = unless ok (liftIO (print ok) >> throwError "no")

total :: [Int] -> Sum Int
total xs = execWriter (mapM_ (tell . Sum) xs)
