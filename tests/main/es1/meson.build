gl_tests += {'es1': files('es1.c')}
