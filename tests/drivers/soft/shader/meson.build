unit_tests += {
  'shader-machine': files('harness.c', 'machine.c'),
  'shader-random-programs': files('harness.c', 'random_programs.c'),
}
