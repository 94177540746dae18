subdir('manual')
subdir('run')
subdir('tex')
