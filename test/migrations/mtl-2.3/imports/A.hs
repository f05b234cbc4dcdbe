module A where

import Control.Monad.Except (ExceptT, liftIO, throwError, unless)
import Control.Monad.Writer

check :: Bool -> ExceptT String IO ()
check ok = unless ok (liftIO (print ok) >> throwError "no")

total :: [Int] -> Sum Int
total xs = execWriter (mapM_ (tell . Sum) xs)
