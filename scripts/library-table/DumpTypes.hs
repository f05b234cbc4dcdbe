-- Prints the types that each interface file declares, as a line of JSON for each module, which types.ts reads.
-- Usage: DumpTypes LIBDIR < list of .hi files. src/types/environment/stored.ts describes the format.
module Main (main) where

import Control.Monad (forM_)
import Control.Monad.IO.Class (liftIO)
import Data.ByteString.Builder
import Data.Char (isDigit, ord)
import Data.List (elemIndex, intercalate, intersperse)
import Data.Maybe (mapMaybe)
import GHC (getSession, getSessionDynFlags, runGhc, setSessionDynFlags)
import GHC.Builtin.Names (gHC_PRIM)
import GHC.Core (isOrphan)
import GHC.Core.Coercion.Axiom (Role (..))
import GHC.Core.ConLike (ConLike (..))
import GHC.Core.TyCon (Injectivity (..), isVisibleTyConBinder, tyConBndrVisArgFlag)
import GHC.Data.FastString (unpackFS)
import GHC.Driver.Session (DumpFlag (..), DynFlags, dopt_set)
import GHC.Driver.Types
import GHC.Iface.Binary (CheckHiWay (..), TraceBinIFaceReading (..), readBinIface)
import GHC.Iface.Load (loadSysInterface)
import GHC.Iface.Make (tyThingToIfaceDecl)
import GHC.Iface.Syntax
import GHC.Tc.Utils.Monad (initIfaceLoad, initTcRnIf)
import GHC.Types.Avail (availNames)
import GHC.Types.Basic
import GHC.Types.FieldLabel
import GHC.Types.Name
import GHC.Types.Name.Env
import GHC.Types.Name.Set
import GHC.Types.Var (AnonArgFlag (..), ArgFlag (..), Specificity (..), VarBndr (..), binderVar, isVisibleArgFlag)
import GHC.Unit
import GHC.Utils.Outputable (empty)
import System.Environment (getArgs)
import System.IO (stdout)
import Text.Printf (printf)

main :: IO ()
main = do
  [libdir] <- getArgs
  paths <- lines <$> getContents
  runGhc (Just libdir) $ do
    flags <- getSessionDynFlags
    _ <- setSessionDynFlags (dopt_set flags Opt_D_no_debug_output)
    session <- getSession
    let dump iface = hPutBuilder stdout (interface flags iface <> charUtf8 '\n')
    liftIO $ do
      dump =<< initIfaceLoad session (loadSysInterface empty gHC_PRIM)
      forM_ paths $ \path ->
        dump =<< initTcRnIf 'd' session () () (readBinIface IgnoreHiWay QuietBinIFaceReading path)

type Json = Builder

text :: String -> Json
text chars = charUtf8 '"' <> foldMap escape chars <> charUtf8 '"'
  where
    escape c
      | c `elem` "\"\\" = charUtf8 '\\' <> charUtf8 c
      | c < ' ' = stringUtf8 (printf "\\u%04x" (ord c))
      | otherwise = charUtf8 c

enclosed :: Char -> Char -> [Json] -> Json
enclosed open close items = charUtf8 open <> mconcat (intersperse (charUtf8 ',') items) <> charUtf8 close

list :: [Json] -> Json
list = enclosed '[' ']'

object :: [(String, Json)] -> Json
object fields = enclosed '{' '}' [text key <> charUtf8 ':' <> value | (key, value) <- fields]

-- A field that is left out when its list is empty.
optional :: String -> [Json] -> [(String, Json)]
optional key items = [(key, list items) | not (null items)]

flag :: String -> Bool -> [(String, Json)]
flag key isSet = [(key, intDec 1) | isSet]

-- `package:Module`, without the unit's version and hash.
home :: Module -> String
home m = intercalate "-" (takeWhile (not . isVersion) (parts (unitString (moduleUnit m)))) ++ ":" ++ moduleNameString (moduleName m)
  where
    isVersion = all (\c -> isDigit c || c == '.')
    parts unit = case break (== '-') unit of
      (part, _ : rest) -> part : parts rest
      (part, []) -> [part]

typeName :: Name -> String
typeName name
  | take 2 spelling == "(%" = "! " ++ filter (/= '%') spelling
  | spelling `elem` [":", "->", "~"] || take 1 spelling `elem` ["(", "["] = "! " ++ tick ++ spelling
  | otherwise = '#' : home (nameModule name) ++ " " ++ tick ++ spelling
  where
    spelling = getOccString name
    tick = ['\'' | isDataConName name]

applied :: String -> [Json] -> Json
applied name [] = text name
applied name arguments = list (text name : arguments)

visible :: IfaceAppArgs -> [IfaceType]
visible IA_Nil = []
visible (IA_Arg argument visibility rest) = [argument | isVisibleArgFlag visibility] ++ visible rest

binderKind :: IfaceBndr -> IfaceType
binderKind (IfaceTvBndr (_, kind)) = kind
binderKind (IfaceIdBndr (_, _, kind)) = kind

binderName :: IfaceBndr -> String
binderName = unpackFS . ifaceBndrName

-- Kinds, casts and multiplicities are left out.
term :: IfaceType -> Json
term = go []
  where
    go more it = case it of
      IfaceTyVar name -> applied (unpackFS name) more
      IfaceLitTy (IfaceNumTyLit number) -> text ('=' : show number)
      IfaceLitTy (IfaceStrTyLit chars) -> text ('=' : show (unpackFS chars))
      IfaceAppTy fn arguments -> go (map term (visible arguments) ++ more) fn
      IfaceFunTy VisArg _ argument result -> applied "! ->" [term argument, term result]
      IfaceFunTy {} -> quantified it
      IfaceForAllTy {} -> quantified it
      IfaceTyConApp con arguments
        | isIfaceLiftedTypeKind it -> text "#ghc-prim:GHC.Types Type"
        | getOccString (ifaceTyConName con) == "FUN" -> applied "! ->" (drop 1 (map term (visible arguments) ++ more))
        | otherwise -> applied (typeName (ifaceTyConName con)) (map term (visible arguments) ++ more)
      IfaceTupleTy sort promotion arguments -> applied (tupleName sort promotion (length (visible arguments))) (map term (visible arguments))
      IfaceCastTy inner _ -> go more inner
      _ -> text "#ghc-prim:GHC.Types Any"
    tupleName BoxedTuple _ 1 = "#ghc-prim:GHC.Tuple Solo"
    tupleName sort promotion size =
      let hash = ['#' | sort == UnboxedTuple]
       in "! " ++ ['\'' | isPromoted promotion] ++ "(" ++ hash ++ replicate (size - 1) ',' ++ hash ++ ")"

splitQuantifier :: IfaceType -> ([IfaceForAllBndr], [IfaceType], IfaceType)
splitQuantifier (IfaceForAllTy binder body) = let (binders, context, rest) = splitQuantifier body in (binder : binders, context, rest)
splitQuantifier body = let (context, rest) = splitContext body in ([], context, rest)
  where
    splitContext (IfaceFunTy InvisArg _ constraint inner) = let (context, rest) = splitContext inner in (constraint : context, rest)
    splitContext rest = ([], rest)

-- A variable that no type application can give is written in braces.
variable :: Bool -> IfaceBndr -> Json
variable isInferred binder = text (if isInferred then "{" ++ binderName binder ++ "}" else binderName binder)

quantified :: IfaceType -> Json
quantified it =
  object (optional "v" [variable (visibility == Invisible InferredSpec) binder | Bndr binder visibility <- binders] ++ optional "c" (constraints (map binderVar binders) context) ++ [("b", term body)])
  where
    (binders, context, body) = splitQuantifier it

-- Nothing is left to settle a kind variable, so constraints on one go too.
constraints :: [IfaceBndr] -> [IfaceType] -> [Json]
constraints binders context = [term each | each <- context, not (isOnKind each)]
  where
    kinds = concatMap (variablesOf . binderKind) binders
    variablesOf (IfaceTyVar name) = [name]
    variablesOf (IfaceFunTy _ _ argument result) = variablesOf argument ++ variablesOf result
    variablesOf _ = []
    isOnKind (IfaceTyConApp _ arguments) | [IfaceTyVar name] <- visible arguments = name `elem` kinds
    isOnKind _ = False

parameters :: [IfaceTyConBinder] -> [IfaceBndr]
parameters binders = [binderVar each | each <- binders, isVisibleTyConBinder each]

-- How many arguments a kind takes, then `t` if it is Type, or `k` if it is a variable.
kindOf :: IfaceType -> Json
kindOf kind = text (show (arity kind) ++ mark kind)
  where
    arity (IfaceFunTy _ _ _ result) = 1 + arity result :: Int
    arity (IfaceForAllTy _ body) = arity body
    arity _ = 0
    mark IfaceTyVar {} = "k"
    mark it = ['t' | isIfaceLiftedTypeKind it]

declared :: String -> [IfaceTyConBinder] -> [(String, Json)] -> Json
declared sort binders more =
  object $
    ("sort", text sort)
      : optional "parameters" (map (text . binderName) (parameters binders))
      ++ optional "kinds" (map (kindOf . binderKind) (parameters binders))
      ++ more

equation :: Name -> IfaceAxBranch -> [(String, Json)]
equation family branch = [("type", applied (typeName family) (map term (visible (ifaxbLHS branch)))), ("result", term (ifaxbRHS branch))]

typesOf :: IfaceDecl -> [(String, Json)]
typesOf declaration = case declaration of
  IfaceData {ifParent = IfNoParent, ifBinders = binders, ifRoles = roles, ifCons = cons} ->
    named . declared "data" binders $
      [("roles", text [roleLetter role | (role, binder) <- zip roles binders, isVisibleTyConBinder binder])]
        ++ optional "constructors" (map (text . getOccString . ifConName) (visibleIfConDecls cons))
        ++ flag "isNewtype" (case cons of IfNewTyCon {} -> True; _ -> False)
  IfaceSynonym {ifBinders = binders, ifSynRhs = meaning}
    | isIfaceLiftedTypeKind meaning -> named (declared "data" [] [])
    | otherwise -> named (declared "synonym" binders [("meaning", term meaning)])
  IfaceFamily {ifBinders = binders, ifFamFlav = IfaceDataFamilyTyCon} -> named (declared "data" binders (flag "isFamily" True))
  IfaceFamily {ifBinders = binders, ifFamFlav = flavour, ifFamInj = injectivity} ->
    named . declared "family" binders $
      [("equations", list (map (object . equation name) branches)) | IfaceClosedSynFamilyTyCon (Just (_, branches)) <- [flavour]]
        ++ optional "injective" [intDec at | Injective marks <- [injectivity], (at, True) <- zip [0 ..] [mark | (mark, binder) <- zip marks binders, isVisibleTyConBinder binder]]
  IfaceClass {ifBinders = binders, ifFDs = dependencies, ifBody = body@IfConcreteClass {}} ->
    let positions = list . map intDec . mapMaybe (`elemIndex` map ifaceBndrName (parameters binders))
        method (IfaceClassOp op it byDefault) =
          object ([("name", text (getOccString op)), ("type", term it)] ++ [("defaultType", term other) | Just (GenericDM other) <- [byDefault]])
        fields =
          optional "kindVariables" [text (binderName (binderVar each)) | each <- binders, tyConBinderFlag each == Invisible SpecifiedSpec]
            ++ optional "superclasses" (constraints (map binderVar binders) (ifClassCtxt body))
            ++ optional "dependencies" [list [positions from, positions to] | (from, to) <- dependencies]
            ++ optional "methods" (map method (ifSigs body))
            ++ optional "families" [text (getOccString (ifName family)) | IfaceAT family _ <- ifATs body]
            ++ optional "defaults" [object [("type", applied (typeName (ifName family)) (map (text . binderName) (parameters (ifBinders family)))), ("result", term it)] | IfaceAT family (Just it) <- ifATs body]
     in named (declared "class" binders fields) ++ concat [typesOf family | IfaceAT family _ <- ifATs body]
  _ -> []
  where
    name = ifName declaration
    named it = [(getOccString name, it)]
    tyConBinderFlag (Bndr _ visibility) = tyConBndrVisArgFlag visibility
    roleLetter Nominal = 'n'
    roleLetter Representational = 'r'
    roleLetter Phantom = 'p'

constructorsOf :: IfaceDecl -> [(String, Json)]
constructorsOf declaration = case declaration of
  IfaceData {ifName = name, ifBinders = binders, ifParent = parent, ifCons = cons} ->
    let (owner, arguments) = case parent of
          IfDataInstance _ family given -> (ifaceTyConName family, map term (visible given))
          IfNoParent -> (name, map (text . binderName) (parameters binders))
        constructor con =
          object $
            [("parent", text (getOccString owner)), ("result", applied (typeName owner) arguments)]
              ++ variables (ifConUserTvBinders con)
              ++ optional "refinements" [list [text (unpackFS each), term it] | (each, it) <- ifConEqSpec con]
              ++ optional "provided" (constraints (ifConExTCvs con) (ifConCtxt con))
              ++ optional "fields" (map (term . snd) (ifConArgTys con))
              ++ labels (ifConFields con)
              ++ optional "strict" [intDec at | (at, bang) <- zip [0 ..] (ifConStricts con), isStrict bang]
     in [(getOccString (ifConName con), constructor con) | con <- visibleIfConDecls cons]
  IfacePatSyn {} ->
    [ ( getOccString (ifName declaration),
        object $
          [("result", term (ifPatTy declaration))]
            ++ variables (ifPatUnivBndrs declaration ++ ifPatExBndrs declaration)
            ++ optional "required" (map term (ifPatReqCtxt declaration))
            ++ optional "provided" (map term (ifPatProvCtxt declaration))
            ++ optional "fields" (map term (ifPatArgs declaration))
            ++ labels (ifFieldLabels declaration)
      )
    ]
  _ -> []
  where
    variables binders = optional "variables" [variable (specificity == InferredSpec) binder | Bndr binder specificity <- binders]
    labels = optional "labels" . map (text . unpackFS . flLabel)
    isStrict IfNoBang = False
    isStrict _ = True

interface :: DynFlags -> ModIface -> Json
interface flags iface =
  object
    [ ("home", text (home (mi_module iface))),
      ("types", object (concatMap typesOf declarations)),
      ("constructors", object (concatMap constructorsOf declarations)),
      ("values", object [(getOccString name, term it) | IfaceId {ifName = name, ifType = it, ifIdDetails = IfVanillaId} <- declarations, name `elemNameSet` exported]),
      ("instances", list (mapMaybe classInstance (mi_insts iface) ++ concatMap familyInstance (mi_fam_insts iface)))
    ]
  where
    exports = concatMap availNames (mi_exports iface)
    exported = mkNameSet exports
    -- What is wired into the compiler is declared in no interface file.
    wiredIn = [tyThingToIfaceDecl flags thing | name <- exports, nameModule name == mi_module iface, Just thing <- [wiredInNameTyThing_maybe name], not (isDataCon thing)]
    isDataCon (AConLike RealDataCon {}) = True
    isDataCon _ = False
    declarations = map snd (mi_decls iface) ++ wiredIn
    byName = mkNameEnv [(ifName each, each) | each <- declarations]
    classInstance it = do
      IfaceId {ifType = whole} <- lookupNameEnv byName (ifDFun it)
      let (binders, context, instanceHead) = splitQuantifier whole
          mode = overlapMode (ifOFlag it)
      pure . object $
        ("type", term instanceHead)
          : optional "context" (constraints (map binderVar binders) context)
          ++ flag "isOrphan" (isOrphan (ifInstOrph it))
          ++ flag "isIncoherent" (hasIncoherentFlag mode)
          ++ flag "isOverlappable" (hasOverlappableFlag mode)
    -- Generic representations would double the size of the table.
    familyInstance it =
      [ object (equation (ifFamInstFam it) branch ++ flag "isOrphan" (isOrphan (ifFamInstOrph it)))
        | home (nameModule (ifFamInstFam it)) /= "base:GHC.Generics",
          Just IfaceAxiom {ifRole = Nominal, ifAxBranches = branches} <- [lookupNameEnv byName (ifFamInstAxiom it)],
          branch <- branches
      ]
