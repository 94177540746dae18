core_sources += files(
  'arena.c',
  'cpu_count.c',
  'library.c',
  'memory.c',
  'pool.c',
  'settings.c',
  'timeout.c',
)

subdir('simd')
