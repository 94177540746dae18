unit_tests += {'util-memory': files('memory.c'), 'util-pool': files('pool.c')}

subdir('simd')
