run_probe = executable('run-probe', 'probe.c', dependencies: gl_support, build_by_default: false)
test(
  'tessera-run',
  find_program('run.sh'),
  args: [tessera_run, run_probe, meson.project_build_root()],
  suite: 'gl',
  depends: [driver_files, direct_files, tessera_probe],
)
