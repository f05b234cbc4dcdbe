module Nested where

sign n = if n < 0 then "-" else ""

save file text = do
  exists <- doesFileExist file
  if exists
    then do
      -- Keep one earlier version.
      renameFile file (file ++ "~")
      writeFile file text
    else writeFile file text
  putStrLn "saved"
