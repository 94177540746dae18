foreach name : ['frames', 'legacy']
  benchmark(
    name,
    executable('bench-' + name, name + '.c', dependencies: bench_rig),
    depends: driver_files,
    timeout: 600,
  )
endforeach
