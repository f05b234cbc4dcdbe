{-# LANGUAGE ScopedTypeVariables #-}

-- Prints the type at which each variable and constructor of a package is used, as GHC 9.0 infers it.
-- Usage: TermTypes LIBDIR GHC-ARGUMENTS. A row is a file, a line, a column, a name and a type, between tabs.
module Main (main) where

import Control.Monad (forM_, unless)
import Control.Monad.IO.Class (liftIO)
import Data.Data (Data, cast, gmapQ)
import GHC hiding (exprType)
import GHC.Core.FamInstEnv (normaliseType)
import GHC.Core.TyCo.Rep
import GHC.Core.Type (expandTypeSynonyms, filterOutInvisibleTypes, isLiftedTypeKind)
import GHC.Core.Utils (exprType)
import GHC.Data.FastString (unpackFS)
import GHC.Driver.Types (eps_fam_inst_env, hscEPS)
import GHC.HsToCore (deSugarExpr)
import GHC.Core.Coercion.Axiom (Role (..))
import GHC.Tc.Types (tcg_fam_inst_env)
import GHC.Types.Name (getOccString)
import GHC.Types.Unique (getUnique)
import GHC.Types.Var (AnonArgFlag (..))
import System.Environment (getArgs)
import System.Exit (die)

main :: IO ()
main = do
  libdir : arguments <- getArgs
  runGhc (Just libdir) $ do
    before <- getSessionDynFlags
    (flags, targets, _) <- parseDynamicFlags before (map noLoc ("-fno-code" : "-w" : arguments))
    _ <- setSessionDynFlags flags
    mapM (\target -> guessTarget (unLoc target) Nothing) targets >>= setTargets
    loaded <- load LoadAllTargets
    unless (succeeded loaded) (liftIO (die "The package does not type-check."))
    summaries <- mgModSummaries <$> getModuleGraph
    forM_ summaries $ \summary -> parseModule summary >>= typecheckModule >>= report

report :: TypecheckedModule -> Ghc ()
report checked = do
  session <- getSession
  liftIO $ do
    imported <- eps_fam_inst_env <$> hscEPS session
    let families = (imported, tcg_fam_inst_env (fst (tm_internals_ checked)))
        reduced = expandTypeSynonyms . snd . normaliseType families Nominal . expandTypeSynonyms
    forM_ (uses (tm_typechecked_source checked)) $ \(name, use@(L at _)) -> do
      (_, core) <- deSugarExpr session use
      case (at, core) of
        (RealSrcSpan place _, Just expr) ->
          putStrLn (concatMap (++ "\t") [unpackFS (srcSpanFile place), show (srcSpanStartLine place), show (srcSpanStartCol place), name] ++ prefix (reduced (exprType expr)))
        _ -> pure ()

-- The names in some code, each with the instantiation around it. One with type arguments is left out.
uses :: Data a => a -> [(String, LHsExpr GhcTc)]
uses code = case cast code of
  Just (use@(L _ expr) :: LHsExpr GhcTc) | Just name <- nameOf expr -> [(name, use)]
  _ | Just (HsAppType {} :: HsExpr GhcTc) <- cast code -> []
  _ | Just (_ :: Type) <- cast code -> []
  _ -> concat (gmapQ uses code)
  where
    nameOf :: HsExpr GhcTc -> Maybe String
    nameOf (HsVar _ name) = Just (getOccString (unLoc name))
    nameOf (HsConLikeOut _ constructor) = Just (getOccString constructor)
    nameOf (XExpr (WrapExpr (HsWrap _ inner))) = nameOf inner
    nameOf _ = Nothing

-- A type as words: each head with the number of its arguments, and then those. A variable begins with `$`.
prefix :: Type -> String
prefix = go []
  where
    word name arguments = unwords ((name ++ "/" ++ show (length arguments)) : map prefix arguments)
    go more it = case it of
      _ | isLiftedTypeKind it -> word "Type" more
      TyVarTy variable -> word ('$' : show (getUnique variable)) more
      AppTy fn argument -> go (argument : more) fn
      TyConApp con arguments
        | getOccString con == "FUN" -> word "->" (drop 1 (filterOutInvisibleTypes con arguments) ++ more)
        | otherwise -> word (getOccString con) (filterOutInvisibleTypes con arguments ++ more)
      ForAllTy _ body -> prefix body
      FunTy InvisArg _ _ body -> prefix body
      FunTy _ _ argument result -> word "->" [argument, result]
      LitTy (NumTyLit number) -> word (show number) []
      LitTy (StrTyLit text) -> word (filter (/= ' ') (show (unpackFS text))) []
      CastTy inner _ -> go more inner
      CoercionTy _ -> word "Any" []
