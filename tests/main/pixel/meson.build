gl_tests += {'pixel-read': files('read.c', '../texture/helpers.c')}
