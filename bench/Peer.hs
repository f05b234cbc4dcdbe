{-# LANGUAGE CPP, ScopedTypeVariables #-}
-- Without these, GHC could share one pass's results with the next.
{-# OPTIONS_GHC -fno-full-laziness -fno-cse #-}

-- | GHC 9.0's parser and ghc-exactprint as contestants.
-- Usage: peer LIBDIR (accept | serve | exactprint) MANIFEST, as for contestant.js.
module Main (main) where

import Control.Exception (SomeException, evaluate, handle)
import Control.Monad (forM_, when)
import GHC (getSessionDynFlags, noLoc, runGhc)
import GHC.Clock (getMonotonicTime)
import GHC.Data.Bag (isEmptyBag)
import GHC.Data.FastString (mkFastString)
import GHC.Data.StringBuffer (StringBuffer, hGetStringBuffer)
import GHC.Driver.Session (DynFlags, GeneralFlag (Opt_KeepRawTokenStream), gopt_set, parseDynamicFilePragma)
import GHC.IO.Encoding (setFileSystemEncoding, setLocaleEncoding, utf8)
import GHC.Parser (parseModule)
import GHC.Parser.Header (getOptions)
import GHC.Parser.Lexer (ParseResult (..), getErrorMessages, mkPState, unP)
import GHC.Types.SrcLoc (mkRealSrcLoc)
import System.Environment (getArgs)
import System.Exit (die)
import System.IO (BufferMode (LineBuffering), hSetBuffering, stdout)
#ifdef EXACTPRINT
import Language.Haskell.GHC.ExactPrint (exactPrint)
import Language.Haskell.GHC.ExactPrint.Parsers (parseModuleFromStringInternal)
#endif

-- | A line of the manifest: a path, and the extensions that its package turns on.
type Entry = (FilePath, [String])

data Input = Input FilePath DynFlags StringBuffer

main :: IO ()
main = do
  setLocaleEncoding utf8
  setFileSystemEncoding utf8
  hSetBuffering stdout LineBuffering
  [libdir, mode, manifest] <- getArgs
  -- Comments are kept, as they are in our own parse.
  base <- (`gopt_set` Opt_KeepRawTokenStream) <$> runGhc (Just libdir) getSessionDynFlags
  entries <- map (fmap words . break (== '\t')) . lines <$> readFile manifest
  case mode of
    "accept" -> forM_ entries $ \entry -> orSkip $ do
      accepted <- parses <$> load base entry
      when accepted $ putStrLn (fst entry)
    "serve" -> do
      inputs <- mapM (load base) entries
      requests <- lines <$> getContents
      forM_ requests $ \_ -> print =<< milliseconds (mapM_ (evaluate . parses) inputs)
#ifdef EXACTPRINT
    "exactprint" -> forM_ entries $ \entry -> orSkip (roundTrip =<< load base entry)
#endif
    _ -> die ("unknown mode: " ++ mode)

orSkip :: IO () -> IO ()
orSkip = handle $ \(_ :: SomeException) -> pure ()

load :: DynFlags -> Entry -> IO Input
load base (path, extensions) = do
  text <- hGetStringBuffer path
  (flags, _, _) <- parseDynamicFilePragma base (map (noLoc . ("-X" ++)) extensions ++ getOptions base text path)
  pure (Input path flags text)

parses :: Input -> Bool
parses (Input path flags text) =
  case unP parseModule (mkPState flags text (mkRealSrcLoc (mkFastString path) 1 1)) of
    POk state _ -> isEmptyBag (getErrorMessages state flags)
    PFailed _ -> False

milliseconds :: IO () -> IO Double
milliseconds action = do
  start <- getMonotonicTime
  action
  (* 1000) . subtract start <$> getMonotonicTime

#ifdef EXACTPRINT
-- | Prints how long the printed text is, and whether it is the file.
roundTrip :: Input -> IO ()
roundTrip (Input path flags _) = do
  text <- readFile path
  forM_ (parseModuleFromStringInternal flags path text) $ \(annotations, tree) -> do
    let printed = exactPrint tree annotations
    print (length printed, printed == text)
#endif
