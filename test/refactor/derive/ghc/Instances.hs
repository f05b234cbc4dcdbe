-- Asks GHC for the instances of some classes, with their contexts.
module Instances (instancesOf) where

import Data.List (elemIndex, intercalate, nub, sort)
import Language.Haskell.TH

-- | A list with a line such as @Ord Map: Ord 0, Ord 1@ for each instance. Variables are numbered as in its head.
instancesOf :: [Name] -> Q Exp
instancesOf classes = do
  infos <- mapM reify classes
  listE (map stringE (sort [describe context top | ClassI _ found <- infos, InstanceD _ context top _ <- found]))

describe :: Cxt -> Type -> String
describe context top = unwords (map spell (filter (not . isVariable) (leaves top))) ++ ": " ++ intercalate ", " constraints
  where
    constraints = sort [unwords (map spell (leaves constraint)) | constraint <- context]
    spell leaf = case leaf of
      VarT _ -> maybe "?" show (elemIndex leaf (nub (filter isVariable (leaves top))))
      ConT name -> nameBase name
      ListT -> "[]"
      ArrowT -> "->"
      TupleT size -> "(" ++ replicate (size - 1) ',' ++ ")"
      _ -> pprint leaf

isVariable :: Type -> Bool
isVariable (VarT _) = True
isVariable _ = False

leaves :: Type -> [Type]
leaves (AppT fn argument) = leaves fn ++ leaves argument
leaves (SigT inner _) = leaves inner
leaves leaf = [leaf]
