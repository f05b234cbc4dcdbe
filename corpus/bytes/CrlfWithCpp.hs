{-# LANGUAGE CPP #-}
module CrlfWithCpp where
#if defined(A) && \
    defined(B)
both = True
#else
both = False
#endif