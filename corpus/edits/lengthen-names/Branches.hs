{-# LANGUAGE CPP #-}
module Branches where

dump xs = do putStrLn "items"
#ifdef VERBOSE
             mapM_ print xs
#else
             print (length xs)
#endif
             flush
