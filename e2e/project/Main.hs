main = return (id 1#) -- done
