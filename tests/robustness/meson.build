robustness_helpers = static_library(
  'robustness-helpers',
  files('allocator.c', 'child.c', 'usage.c', 'workload.c', '../main/texture/helpers.c') + program_helpers,
  dependencies: gl_support,
  build_by_default: false,
)
robustness_support = declare_dependency(link_with: robustness_helpers, dependencies: gl_support)

# The sources of each test, its arguments, and any further dependency.
robustness_tests = {
  'bad-settings': [files('bad_settings.c'), []],
  'exit': [files('exit.c'), []],
  'extremes': [files('extremes.c'), []],
  'float-mode': [files('float_mode.c'), []],
  'fork': [files('fork.c'), []],
  'loops': [files('loops.c'), []],
  'new-storage': [files('new_storage.c'), []],
  'out-of-memory': [files('out_of_memory.c', 'scenarios.c', 'trials.c', '../spirv/assembler.c'), []],
  'refusals': [files('refusals.c'), []],
  'shader-access': [files('shader_access.c'), []],
  'shared-edges': [files('shared_edges.c'), []],
  'signals': [files('signals.c'), []],
  'soak': [files('soak.c'), ['2']],
  'threads': [files('threads.c'), []],
  'waits': [files('waits.c'), []],
  'timeout': [files('timeout.c'), []],
}

window_trials = files('trials.c', 'window_trials.c')
if has_x_server
  robustness_tests += {
    'fork-glx': [files('fork_glx.c'), [], x_server_support],
    'out-of-memory-x11': [files('out_of_memory_x11.c') + window_trials, [], x_server_support],
  }
endif
if has_compositor
  robustness_tests += {
    'out-of-memory-wayland': [files('out_of_memory_wayland.c') + window_trials, [], compositor_support],
  }
endif

foreach name, row : robustness_tests
  program = executable(name, row[0], dependencies: [robustness_support, row.get(2, [])], build_by_default: false)
  if name == 'fork'
    test('fork-direct', program, suite: 'robustness', timeout: 1200, env: direct_environment, depends: direct_files)
  endif
  test(
    name,
    program,
    args: row[1],
    suite: 'robustness',
    timeout: 1200, # out-of-memory starts thousands of processes, which is slow on a busy machine
    env: driver_environment,
    depends: driver_files,
  )
endforeach

test(
  'reload',
  executable(
    'reload',
    files('reload.c', 'usage.c'),
    dependencies: [unit_support, dependency('dl')],
    build_by_default: false,
  ),
  args: shared_module(
    'plugin',
    'plugin.c',
    dependencies: robustness_support,
    build_by_default: false,
  ),
  suite: 'robustness',
  timeout: 300,
  env: driver_environment,
  depends: driver_files,
)

test(
  'privileged',
  executable(
    'privileged',
    files('privileged.c', 'child.c', '../../src/util/settings.c', '../../src/winsys/default_device.c'),
    include_directories: src_includes,
    dependencies: unit_support,
    build_by_default: false,
  ),
  suite: 'robustness',
)
