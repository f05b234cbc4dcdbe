module Backup (backup) where

import Control.Monad (forM_)
import System.Directory (copyFile, doesFileExist)

-- | Copies each file that has no copy yet.
backup :: Bool -> [FilePath] -> IO ()
backup verbose files = forM_ files $ \file -> do
  done <- doesFileExist (file ++ ".bak")
  if done then pure () else copyFile file (file ++ ".bak") -- never overwrite
  if verbose && not done
    then do
      -- One line a file.
      putStr "copied "
      putStrLn file
    else return ()
