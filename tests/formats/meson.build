unit_tests += {
  'formats-encode': files('encode.c'),
  'formats-isas': files('isas.c'),
  'formats-pixels': files('pixels.c'),
  'formats-reference': files('reference.c'),
}
gl_tests += {'formats-llvmpipe': files('llvmpipe.c')}

astcenc_peer = cc.find_library('astcenc', required: false)
if astcenc_peer.found() and add_languages('cpp', native: false, required: false)
  test(
    'formats-astcenc',
    executable(
      'formats-astcenc',
      ['astcenc.c', 'astcenc_peer.cpp'],
      dependencies: [core, unit_support, astcenc_peer],
      build_by_default: false,
    ),
    suite: 'unit',
    timeout: 300,
  )
endif
