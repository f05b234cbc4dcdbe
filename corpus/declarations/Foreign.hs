{-# LANGUAGE ForeignFunctionInterface, CApiFFI, InterruptibleFFI #-}
module Foreign where

foreign import ccall "math.h cos" cosine :: Double -> Double
foreign import ccall unsafe "&free" finaliser :: FunPtr (Ptr a -> IO ())
foreign import ccall safe getpid :: IO CInt
foreign import ccall interruptible
  "sleep" nap :: CUInt -> IO CUInt
foreign import capi "math.h value M_E" euler :: Double
foreign import stdcall "wrapper" wrap :: IO () -> IO (FunPtr (IO ()))
foreign import ccall unsafe :: IO ()

foreign export ccall double :: CInt -> CInt
foreign export ccall "plus" (+) :: CInt -> CInt -> CInt

export ccall safe = ccall
