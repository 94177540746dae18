gl_tests += {
  'state-pipeline': files('pipeline.c', '../program/programs.c'),
  'state-viewports': files('viewports.c', '../program/programs.c'),
}
