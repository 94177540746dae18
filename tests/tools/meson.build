subdir('run')
subdir('tex')
