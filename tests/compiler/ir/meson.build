unit_tests += {
  'ir-analyses': files('analyses.c'),
  'ir-arithmetic': files('arithmetic.c'),
  'ir-passes': files('passes.c'),
}
