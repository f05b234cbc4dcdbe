{-# LANGUAGE AllowAmbiguousTypes, GADTs, ScopedTypeVariables, TypeApplications #-}

-- | Tells what GHC 9.0's parser makes of files. Usage: judge LIBDIR MARK
--
-- Each line of input is a path, a tab, and the extensions to start from. Each line of output is JSON: @null@
-- for a file that does not parse, or else its keywords, nodes, comments and fingerprints.
module Main (main) where

import Control.Exception (SomeException, evaluate, handle)
import Control.Monad (forM_, guard)
import Data.ByteString (ByteString)
import Data.Char (isSpace, toUpper)
import Data.Data
import Data.Foldable (asum)
import Data.List (intercalate, isPrefixOf, sort, stripPrefix)
import Data.Maybe (fromMaybe)
import GHC hiding (parseModule)
import GHC.Data.Bag (isEmptyBag)
import GHC.Data.FastString (mkFastString, unpackFS)
import GHC.Data.StringBuffer (hGetStringBuffer)
import GHC.Driver.Session (gopt_set, parseDynamicFilePragma)
import GHC.Fingerprint (fingerprintString)
import GHC.IO.Encoding (setFileSystemEncoding, utf8)
import GHC.Parser (parseModule)
import GHC.Parser.Annotation (IsUnicodeSyntax)
import GHC.Parser.Header (getOptions)
import GHC.Parser.Lexer (PState (..), ParseResult (..), getErrorMessages, mkPState, unP)
import GHC.Types.Basic (SourceText (..))
import GHC.Types.Name (getOccString, occNameString)
import GHC.Types.SrcLoc
import System.Environment (getArgs)
import System.IO (BufferMode (LineBuffering), hSetBuffering, hSetEncoding, stdin, stdout)

main :: IO ()
main = do
  setFileSystemEncoding utf8
  hSetEncoding stdin utf8
  hSetBuffering stdout LineBuffering
  [libdir, mark] <- getArgs
  defaults <- runGhc (Just libdir) getSessionDynFlags
  requests <- lines <$> getContents
  forM_ requests $ \request -> do
    let (path, extensions) = break (== '\t') request
    answer <- handle (\(_ :: SomeException) -> pure "null") $ do
      json <- maybe "null" (uncurry (describe mark)) <$> parse defaults (words extensions) path
      json <$ evaluate (length json)
    putStrLn answer

parse :: DynFlags -> [String] -> FilePath -> IO (Maybe (PState, Located HsModule))
parse defaults extensions path = do
  text <- hGetStringBuffer path
  let options = [noLoc ("-X" ++ name) | name <- extensions] ++ getOptions defaults text path
  (flags, _, _) <- parseDynamicFilePragma (gopt_set defaults Opt_KeepRawTokenStream) options
  pure $ case unP parseModule (mkPState flags text (mkRealSrcLoc (mkFastString path) 1 1)) of
    POk state tree -> (state, tree) <$ guard (isEmptyBag (getErrorMessages state flags))
    PFailed _ -> Nothing

describe :: String -> PState -> Located HsModule -> String
describe mark state tree =
  object
    [ ("keywords", array [keyword name at owner | ((owner, name), ats) <- annotations state, at <- ats])
    , ("nodes", array [object [("kind", show kind), ("at", place at)] | (kind, at) <- nodes tree []])
    , ("comments", array [place at | (at, _) <- comments])
    , ("program", fingerprint (outline mark tree ""))
    , ("remarks", fingerprint (show (sort [words text | (_, text) <- comments])))
    ]
  where
    keyword name at owner = object [("name", show (show name)), ("at", place at), ("owner", place owner)]
    -- GHC keeps the pragmas of a file's header among its comments.
    comments =
      [ (at, text)
      | L at comment <- comment_q state ++ concatMap snd (annotations_comments state)
      , let text = concat (gmapQ (fromMaybe "" . cast) comment)
      , not ("{-#" `isPrefixOf` text)
      ]
    fingerprint = show . show . fingerprintString
    place at = show [part at | part <- [srcSpanStartLine, srcSpanStartCol, srcSpanEndLine, srcSpanEndCol]]
    array items = "[" ++ intercalate "," items ++ "]"
    object fields = "{" ++ intercalate "," [show name ++ ":" ++ value | (name, value) <- fields] ++ "}"

-- | The constructor and span of every expression, pattern, type and statement.
nodes :: Data a => a -> [(String, RealSrcSpan)] -> [(String, RealSrcSpan)]
nodes value rest = maybe id (:) here (foldr ($) rest (gmapQ nodes value))
  where
    here = asum [as @(HsExpr GhcPs), as @(Pat GhcPs), as @(HsType GhcPs), as @(ExprStmt GhcPs)]
    as :: forall node. Data node => Maybe (String, RealSrcSpan)
    as = do
      L (RealSrcSpan at _) (node :: node) <- cast value
      pure (showConstr (toConstr node), at)

-- | The whole tree as text, without what layout may change, and with the mark taken off its names.
outline :: Data a => String -> a -> ShowS
outline mark value = fromMaybe branch (asum (ignored ++ leaves))
  where
    branch = showParen True (foldl (.) (shows (toConstr value)) (gmapQ (outline mark) value))
    ignored = [skip @SrcSpan, skip @RealSrcSpan, skip @LayoutInfo, skip @IsUnicodeSyntax]
    leaves =
      [ leaf id, leaf unpackFS, leaf occNameString, leaf moduleNameString, leaf (getOccString @Name)
      , leaf (show @ByteString), leaf spelling
      ]
    skip :: forall part. Typeable part => Maybe ShowS
    skip = id <$ (cast value :: Maybe part)
    leaf :: Typeable part => (part -> String) -> Maybe ShowS
    leaf text = shows . unmarked . text <$> cast value
    unmarked name = fromMaybe name (stripPrefix mark name)
    -- The gaps of a string move with its block. Its value is compared as well, and exactly.
    spelling (SourceText text) = map toUpper (filter (not . isSpace) text)
    spelling NoSourceText = ""
