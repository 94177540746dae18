unit_tests += {'ir-arithmetic': files('arithmetic.c'), 'ir-passes': files('passes.c')}
