gl_tests += {
  'state-pipeline': files('pipeline.c', '../program/programs.c'),
}
