gl_tests += {
  'framebuffer-objects': files('objects.c'),
  'framebuffer-transfers': files('transfers.c'),
}
