module Blanks where  
 	 
one = 1 

-- A new page.  
two = 2


   