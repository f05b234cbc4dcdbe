{-# LANGUAGE BinaryLiterals, HexFloatLiterals, NumericUnderscores #-}
module Literals where

integers = [0, 007, 42, 0xFF, 0Xa0, 0o17, 0O7, 0b1010, 0B1, 1_000_000, 0x_ff_ff, 0b_1_0]
floats = [1.0, 2.5e3, 1E-2, 6e+23, 1_0.0_1e+1_0, 1_e3, 0x1.8p1, 0xF.Fp-4, 0x1p4]
ranges = ([1..3], [1.5..3], [False ..])

characters = ['a', '\'', '"', '\\', '\n', '\0', '\DEL', '\^A', '\x41', '\o101', '\65', ' ', 'λ', '🜁']
strings =
  [ "", "\"quoted\"", "\\", "it's", "\SOH\SO\&H", "\1234\&5", "\^@\^[\^\", "\a\b\f\n\r\t\v"
  , "a gap \
    \goes on", "two \   \gaps\

  \"
  ]

primes x' x'' f'o'o = f'o'o x' 'x' x''
underscores _a _ a_b __ = _a
