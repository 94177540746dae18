unit_tests += {
  'shader-images': files('harness.c', 'images.c'),
  'shader-machine': files('harness.c', 'machine.c'),
  'shader-memory': files('harness.c', 'memory.c'),
  'shader-random-programs': files('harness.c', 'random_programs.c'),
}
