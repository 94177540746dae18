benchmark(
  'decode',
  executable('bench-decode', 'decode.c', dependencies: [bench_rig, core]),
  depends: driver_files,
  timeout: 600,
)
