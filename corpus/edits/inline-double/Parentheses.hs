module Parentheses where

asArgument x = negate (double x)
asOperand x y = y * double x
withOperands x y = double (x - y)
negative = double (-1)
inSection x = map (* double x)
untouched x = ((x)) + (1)
