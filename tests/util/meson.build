unit_tests += {
  'util-cpu-count': files('cpu_count.c'),
  'util-grace': files('grace.c'),
  'util-half': files('half.c'),
  'util-memory': files('memory.c'),
  'util-mutex': files('mutex.c'),
  'util-pool': files('pool.c'),
}

subdir('simd')
