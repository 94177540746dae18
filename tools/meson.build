subdir('run')
subdir('tex')
subdir('demo')
