gl_tests += {
  'core-debug': files('debug.c'),
  'core-names': files('names.c'),
  'core-queries': files('queries.c'),
  'core-versions': files('versions.c'),
}
