module Blocks where

hanging xs = do
  let total = sum xs
      count = length xs

      -- A comment deeper than its block.
  print total
-- A comment left of its block.
  print count

aligned xs = do a <- first xs
                b <- second xs   -- trailing
                let c = a
                    d = b
                 in pure (c, d)

commaFirst = do
    name
      <- getLine
    if null name
    then pure ()
    else putStrLn name
    case name of
     "" -> pure ()
     _  -> do
       putStr "hello, "
       putStrLn name
  where
    unused = ()

nested n = outer n
  where outer 0 = inner where inner = 1
        outer k
          | even k = half
          | otherwise = k
          where
            half = k `div` 2

emptyWhere = 1 where

emptyLet = let in 2

operatorAfterBlock = do
    getLine
    getLine
  >>= putStrLn

whereAtItemColumn x = case x of
  Just y -> y
  Nothing -> z
  where z = 0
