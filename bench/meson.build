subdir('common')
subdir('decode')
subdir('frames')
