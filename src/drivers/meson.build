subdir('soft')
