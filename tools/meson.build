installed_tools = []

subdir('common')
subdir('probe')
subdir('run')
subdir('tex')
subdir('demo')
subdir('manual')
