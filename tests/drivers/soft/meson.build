subdir('shader')
subdir('sampler')
subdir('pipeline')
