gl_tests += {
  'framebuffer-no-attachments': files('no_attachments.c', '../program/programs.c'),
  'framebuffer-objects': files('objects.c'),
  'framebuffer-transfers': files('transfers.c'),
}
