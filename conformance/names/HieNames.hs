-- | Prints as JSON the names in a .hie file of GHC 9.0. Usage: hie-names FILE
--
-- Only evidence and what GHC marks as generated is left out. Much else was never written either, which
-- ghc-names.ts tells from the source.
module Main (main) where

import Data.IORef (atomicModifyIORef', newIORef)
import Data.List (intercalate)
import qualified Data.Map as Map
import qualified Data.Set as Set
import GHC.Data.FastString (unpackFS)
import GHC.IO.Encoding (setFileSystemEncoding, utf8)
import GHC.Iface.Ext.Binary (NameCacheUpdater (NCU), hie_file_result, readHieFile)
import GHC.Iface.Ext.Types
import GHC.Iface.Ext.Utils (flattenAst, isEvidenceContext)
import GHC.Types.Name
import GHC.Types.Name.Cache (initNameCache)
import GHC.Types.SrcLoc
import GHC.Types.Unique.Supply (mkSplitUniqSupply)
import GHC.Unit (Module, moduleName, moduleNameString, moduleUnit, unitString)
import System.Environment (getArgs)
import System.IO (hSetEncoding, stdout)
import Text.Printf (printf)

main :: IO ()
main = do
  setFileSystemEncoding utf8
  hSetEncoding stdout utf8
  [path] <- getArgs
  readHie path >>= putStrLn . describeFile

readHie :: FilePath -> IO HieFile
readHie path = do
  uniques <- mkSplitUniqSupply 'h'
  cache <- newIORef (initNameCache uniques [])
  hie_file_result <$> readHieFile (NCU (atomicModifyIORef' cache)) path

describeFile :: HieFile -> String
describeFile file =
  object
    [ ("path", string (hie_hs_file file)),
      ("home", describeModule (hie_module file)),
      ("mentions", array (concatMap mentionsAt (concatMap flattenAst (getAsts (hie_asts file)))))
    ]

mentionsAt :: HieAST a -> [String]
mentionsAt node =
  [ object $
      [ ("path", string (unpackFS (srcSpanFile (nodeSpan node)))),
        ("span", describeSpan (nodeSpan node)),
        ("isBinding", bool (any isBinding contexts)),
        ("isTopLevel", bool (any bindsAtTopLevel contexts))
      ]
        ++ describeName name
    | Just info <- [Map.lookup SourceInfo (getSourcedNodeInfo (sourcedNodeInfo node))],
      (Right name, details) <- Map.toList (nodeIdentifiers info),
      let contexts = Set.toList (identInfo details),
      not (any isEvidenceContext contexts)
  ]

describeName :: Name -> [(String, String)]
describeName name =
  [("name", string (getOccString name)), ("namespace", string (if isValName name then "value" else "type"))]
    ++ [("home", describeModule home) | Just home <- [nameModule_maybe name]]
    ++ [("definedAt", describeSpan place) | RealSrcSpan place _ <- [nameSrcSpan name]]

-- | A method or family in an instance is a use: it refers to the one that was declared.
isBinding :: ContextInfo -> Bool
isBinding context = case context of
  ValBind kind _ _ -> kind == RegularBind
  Decl kind _ -> kind /= InstDec
  RecField kind _ -> kind == RecFieldDecl
  PatternBind {} -> True
  ClassTyDecl {} -> True
  TyVarBind {} -> True
  _ -> False

bindsAtTopLevel :: ContextInfo -> Bool
bindsAtTopLevel context = case context of
  ValBind _ ModuleScope _ -> True
  PatternBind ModuleScope _ _ -> True
  _ -> False

describeModule :: Module -> String
describeModule home =
  object
    [ ("module", string (moduleNameString (moduleName home))),
      ("unit", string (unitString (moduleUnit home)))
    ]

describeSpan :: RealSrcSpan -> String
describeSpan place =
  array [show (part place) | part <- [srcSpanStartLine, srcSpanStartCol, srcSpanEndLine, srcSpanEndCol]]

object :: [(String, String)] -> String
object fields = "{" ++ intercalate "," [string key ++ ":" ++ value | (key, value) <- fields] ++ "}"

array :: [String] -> String
array items = "[" ++ intercalate "," items ++ "]"

bool :: Bool -> String
bool value = if value then "true" else "false"

string :: String -> String
string text = "\"" ++ concatMap escape text ++ "\""
  where
    escape char
      | char < ' ' || char `elem` "\"\\" = printf "\\u%04x" char
      | otherwise = [char]
