-- Prints what each interface file declares and exports, as tab-separated rows for interfaces.ts.
-- Usage: DumpInterfaces LIBDIR < list of .hi files. GHC.Prim, which has no file, comes first.
module Main (main) where

import Control.Monad (forM_)
import Control.Monad.IO.Class (liftIO)
import Data.List (intercalate)
import GHC (getSession, getSessionDynFlags, runGhc, setSessionDynFlags)
import GHC.Builtin.Names (gHC_PRIM)
import GHC.Core (isOrphan)
import GHC.Core.ConLike (conLikeFieldLabels)
import GHC.Core.TyCon (isClassTyCon)
import GHC.Data.FastString (unpackFS)
import GHC.Driver.Session (SafeHaskellMode (..))
import GHC.Driver.Types
import GHC.Iface.Binary (CheckHiWay (..), TraceBinIFaceReading (..), readBinIface)
import GHC.Iface.Load (loadSysInterface)
import GHC.Iface.Syntax
import GHC.Tc.Utils.Monad (initIfaceLoad, initTcRnIf)
import GHC.Types.Avail hiding (avail)
import GHC.Types.Basic (Fixity (..), FixityDirection (..))
import GHC.Types.FieldLabel
import GHC.Types.Name
import GHC.Unit
import GHC.Utils.Outputable (empty)
import System.Environment (getArgs)
import System.IO (hSetEncoding, stdout, utf8)

type Row = [String]

main :: IO ()
main = do
  [libdir] <- getArgs
  hSetEncoding stdout utf8
  paths <- lines <$> getContents
  runGhc (Just libdir) $ do
    _ <- setSessionDynFlags =<< getSessionDynFlags
    session <- getSession
    let dump = mapM_ (putStrLn . intercalate "\t") . interfaceRows
    liftIO $ do
      dump =<< initIfaceLoad session (loadSysInterface empty gHC_PRIM)
      forM_ paths $ \path ->
        dump =<< initTcRnIf 'd' session () () (readBinIface IgnoreHiWay QuietBinIFaceReading path)

interfaceRows :: ModIface -> [Row]
interfaceRows iface =
  concat
    [ [["module", moduleKey (mi_module iface)]],
      [["orphan"] | hasOrphanInstances],
      [["unsafe"] | getSafeMode (mi_trust iface) `notElem` [Sf_Safe, Sf_Trustworthy, Sf_SafeInferred]],
      [["orphan-below", moduleKey below] | below <- dep_orphs (mi_deps iface)],
      map fixityRow (mi_fixities iface),
      concatMap (declarationRows . snd) (mi_decls iface),
      concatMap wiredInRows (concatMap availNames (mi_exports iface)),
      concatMap exportRows (mi_exports iface)
    ]
  where
    -- GHC's own flag also counts orphan rewrite rules.
    hasOrphanInstances =
      any (isOrphan . ifInstOrph) (mi_insts iface) || any (isOrphan . ifFamInstOrph) (mi_fam_insts iface)

moduleKey :: Module -> String
moduleKey m = unitString (moduleUnit m) ++ ":" ++ moduleNameString (moduleName m)

nameColumns :: Name -> Row
nameColumns name =
  [moduleKey (nameModule name), if isValName name then "value" else "type", getOccString name]

fixityRow :: (OccName, Fixity) -> Row
fixityRow (name, Fixity _ precedence direction) =
  ["fixity", if isValOcc name then "value" else "type", occNameString name, associativity, show precedence]
  where
    associativity = case direction of
      InfixL -> "left"
      InfixR -> "right"
      InfixN -> "none"

sortRow :: String -> Name -> [FieldLabel] -> Row
sortRow sort name fields = "sort" : nameColumns name ++ sort : map (unpackFS . flLabel) fields

-- Plain functions and types have no row.
declarationRows :: IfaceDecl -> [Row]
declarationRows declaration = case declaration of
  IfaceId {ifName = name, ifIdDetails = IfRecSelId {}} -> [sortRow "field" name []]
  IfaceData {ifCons = constructors} ->
    [sortRow "constructor" (ifConName c) (ifConFields c) | c <- visibleIfConDecls constructors]
  IfacePatSyn {ifName = name, ifFieldLabels = fields} -> [sortRow "pattern synonym" name fields]
  IfaceClass {ifName = name, ifBody = body} ->
    sortRow "class" name []
      : [sortRow "method" method [] | IfConcreteClass {ifSigs = sigs} <- [body], IfaceClassOp method _ _ <- sigs]
  _ -> []

-- What is wired into the compiler is declared in no interface file.
wiredInRows :: Name -> [Row]
wiredInRows name = case wiredInNameTyThing_maybe name of
  Just (AConLike constructor) -> [sortRow "constructor" name (conLikeFieldLabels constructor)]
  Just (ATyCon tyCon) | isClassTyCon tyCon -> [sortRow "class" name []]
  _ -> []

exportRows :: AvailInfo -> [Row]
exportRows avail =
  [row name (getOccString name) | name <- availNonFldNames avail, not (isSyntax (getOccString name))]
    ++ [row (flSelector field) (unpackFS (flLabel field)) | field <- availFlds avail]
  where
    owner = availName avail
    row name label = "export" : nameColumns name ++ label : [getOccString owner | name /= owner]
    -- GHC's isBuiltInSyntax also holds of names that must be imported, such as TYPE and Many.
    isSyntax spelling = spelling `elem` [":", "->"] || take 1 spelling `elem` ["(", "["]
