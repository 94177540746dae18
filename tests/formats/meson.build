unit_tests += {'formats-levels': files('levels.c')}
