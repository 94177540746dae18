gl_tests += {
  'draw-arrays': files('arrays.c') + program_helpers,
}
