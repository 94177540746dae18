gl_tests += {
  'core-debug': files('debug.c'),
  'core-names': files('names.c'),
  'core-queries': files('queries.c'),
}
