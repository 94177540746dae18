core_sources += files('arena.c', 'library.c', 'memory.c', 'settings.c')

core_sources += files('cpu_count.c', 'pool.c')

subdir('simd')
