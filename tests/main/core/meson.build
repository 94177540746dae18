gl_tests += {
  'core-context-kinds': files('context_kinds.c'),
  'core-debug': files('debug.c'),
  'core-names': files('names.c'),
  'core-queries': files('queries.c'),
  'core-versions': files('versions.c', '../program/programs.c'),
}
