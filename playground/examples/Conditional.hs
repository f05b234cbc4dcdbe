{-# LANGUAGE CPP #-}
-- The tree shows one configuration. An edit reaches all of them.
module Main where

main :: IO ()
main = do
  putStrLn (show version)
#if defined(mingw32_HOST_OS)
  putStrLn (show windowsBuild)
#elif MIN_VERSION_base(4,18,0)
  putStrLn $ show kernel
#else
  putStrLn (show (kernel, "old base"))
#endif
