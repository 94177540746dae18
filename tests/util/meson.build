unit_tests += {
  'util-half': files('half.c'),
  'util-memory': files('memory.c'),
  'util-pool': files('pool.c'),
}

subdir('simd')
