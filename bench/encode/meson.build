squish = dependency('libsquish', required: false)
if (
  squish.found()
  and cc.has_header('stb/stb_dxt.h')
  and add_languages('cpp', native: false, required: false)
)
  benchmark(
    'encode',
    executable(
      'bench-encode',
      ['encode.c', 'etc1tool.c', 'peers.cpp'],
      dependencies: [bench_rig, core, squish],
    ),
    timeout: 600,
  )
endif
