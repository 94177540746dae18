benchmark(
  'frames',
  executable('bench-frames', 'frames.c', dependencies: bench_rig),
  depends: driver_files,
  timeout: 600,
)
