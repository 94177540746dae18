core_sources += files('arena.c', 'memory.c', 'settings.c')

subdir('simd')
