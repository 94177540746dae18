subdir('common')
subdir('decode')
subdir('encode')
subdir('frames')
