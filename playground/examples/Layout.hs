-- The rule makes a line longer. The blocks that open on it move along.
module Fetch where

import Retry (retry, retryWithBackoff)

fetch :: Url -> IO Page
fetch url = retry 3 $ do reply <- request url   -- may time out
                         case status reply of
                           200 -> pure (body reply)
                           -- Anything else is worth another try.
                           _   -> fail "no page"

-- This block hangs on the lines below, so it stays where it is.
ping :: Url -> IO ()
ping url = retry 1 $ do
  _ <- request url
  pure ()
