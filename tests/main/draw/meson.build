gl_tests += {
  'draw-arrays': files('arrays.c') + program_helpers,
  'draw-indirect': files('indirect.c') + program_helpers,
  'draw-results': files('results.c') + program_helpers,
}
