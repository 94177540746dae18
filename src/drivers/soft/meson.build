core_sources += files('blit.c', 'clear.c', 'derive.c', 'draw.c', 'hazards.c', 'image.c', 'pipe.c')

subdir('shader')
subdir('sampler')
subdir('scene')
subdir('geometry')
subdir('tile')
subdir('compute')
