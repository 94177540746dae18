gl_tests += {
  'state-advanced-blending': files('advanced_blending.c', '../program/programs.c'),
  'state-sample-shading': files('sample_shading.c', '../program/programs.c'),
  'state-pipeline': files('pipeline.c', '../program/programs.c'),
  'state-viewports': files('viewports.c', '../program/programs.c'),
}
