gl_tests += {
  'compute-counters': files('counters.c') + program_helpers,
  'compute-dispatch': files('dispatch.c') + program_helpers,
  'compute-ordering': files('ordering.c') + program_helpers,
  'compute-storage': files('storage.c') + program_helpers,
}
