unit_tests += {'util-memory': files('memory.c')}

unit_tests += {'util-pool': files('pool.c')}

subdir('simd')
