{-# LANGUAGE RecordWildCards, CPP #-}
{-# LANGUAGE LambdaCase #-}
module Server where

import Data.Text (unpack, Text) -- for paths
import qualified Data.Map as Map
import Control.Monad (when, forM_, unless, void, forever, replicateM_, zipWithM_, foldM)

#if defined(mingw32_HOST_OS)
import System.Win32.Console (getConsoleCP)
#else
import System.Posix (getPid)
#endif

data Server = Server
  { host :: Text -- ^ Where to listen.
  , timeout :: Int
  }

describe 0 = "none"
describe count = show count

status = \case
  Nothing -> 404
  Just _ -> 200
