unit_tests += {
  'util-grace': files('grace.c'),
  'util-half': files('half.c'),
  'util-memory': files('memory.c'),
  'util-mutex': files('mutex.c'),
  'util-pool': files('pool.c'),
}

subdir('simd')
