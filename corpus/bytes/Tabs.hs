module Tabs where

steps	= do	print 1
		print 2	-- two tabs
                print 3
    	  	print 4
  where
	a	= 1
        b = 2
