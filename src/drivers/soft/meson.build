subdir('shader')
subdir('sampler')
