gl_tests += {
  'draw-arrays': files('arrays.c'),
}
