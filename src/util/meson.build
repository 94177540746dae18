core_sources += files('arena.c', 'memory.c', 'settings.c')

core_sources += files('cpu_count.c', 'pool.c')

subdir('simd')
