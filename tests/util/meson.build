unit_tests += {'util-memory': files('memory.c')}

subdir('simd')
