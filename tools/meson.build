subdir('run')
subdir('common')
subdir('tex')
subdir('demo')
