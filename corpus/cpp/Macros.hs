{-# OPTIONS_GHC -cpp #-}
module Macros where

/* A C comment,
   which the preprocessor removes. */

#define BUFFER 4096
#define TWICE(f) \
  ((f) . \
   (f))
#undef SMALL

#if BUFFER > 1024 && !defined SMALL
buffer = BUFFER
#else
buffer = 512
#endif

addTwo = TWICE(succ)

#if 0
This is not Haskell ( and it need not be.
#endif

#if __GLASGOW_HASKELL__ < 800
#error "This compiler is too old"
#endif

-- One tuple, opened and closed under the same condition.
timed action =
#ifdef PROFILE
  (clock,
#endif
  action
#ifdef PROFILE
  )
#endif
