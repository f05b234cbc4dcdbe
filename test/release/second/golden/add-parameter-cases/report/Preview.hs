module Preview (preview) where

import qualified Report as R

-- This `render` is another one.
preview :: [[String]] -> String
preview pages = render (map R.render pages)
  where
    render = unlines . take 1
