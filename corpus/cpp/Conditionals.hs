{-# LANGUAGE CPP #-}
#if __GLASGOW_HASKELL__ >= 902
{-# LANGUAGE LambdaCase #-}
#else
{-# OPTIONS_GHC -Wno-compat #-}
#endif
module Conditionals
  ( Backend (..)
#ifdef TESTING
  , internals
#endif
  , start
  ) where

#include "config.h"

import Data.List (sort)
#if !MIN_VERSION_base(4,11,0)
import Data.Semigroup ((<>))
#endif

data Backend
  = Portable
#if defined(linux_HOST_OS)
  | Epoll -- the usual one
#elif defined(darwin_HOST_OS) || \
      defined(freebsd_HOST_OS)
  | Kqueue
#else /* anything else */
  | Select
#endif
  deriving Show

start :: IO ()
start = do announce "starting"
#ifdef TESTING
#  if VERBOSITY > 1
           announce "with every check"
#  else
           announce "with checks"
#  endif
#endif
           announce $ "on " ++
#ifndef mingw32_HOST_OS
             "Unix"
#else
             "Windows"
#endif

#if MIN_VERSION_base(4,9,0)
announce :: HasCallStack => String -> IO ()
announce message = do
#else
announce :: String -> IO ()
announce message = id $ do
#endif
  putStrLn message
