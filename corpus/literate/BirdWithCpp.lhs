> {-# LANGUAGE CPP #-}
> module BirdWithCpp where

#ifdef METRIC

Most of the world.

> depth = do print 1.8
>            putStrLn "metres"

#else

> depth = putStrLn "a fathom"

#endif
