core_sources += files(
  'arena.c',
  'cpu_count.c',
  'grace.c',
  'library.c',
  'memory.c',
  'mutex.c',
  'pool.c',
  'settings.c',
  'timeout.c',
)

subdir('simd')
