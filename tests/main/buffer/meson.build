gl_tests += {
  'buffer-buffers': files('buffers.c'),
}
