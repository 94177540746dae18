core_sources += files('blit.c', 'clear.c', 'derive.c', 'draw.c', 'image.c', 'pipe.c')

subdir('shader')
subdir('sampler')
subdir('scene')
subdir('geometry')
subdir('tile')
