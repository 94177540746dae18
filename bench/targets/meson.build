# What bench/run measures with.
executable(
  'bench-probe',
  files('compressed.c', 'draws.c', 'probe.c', 'scaling.c'),
  dependencies: bench_rig,
)
