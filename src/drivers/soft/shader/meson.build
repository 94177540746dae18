core_sources += files(
  'atomics.c',
  'bind.c',
  'machine.c',
  'plan.c',
  'shader.c',
  'spans.c',
  'translate_steps.c',
  'translate_uniforms.c',
  'watchdog.c',
)
kernel_sources += files(
  'arithmetic_steps.c',
  'data_steps.c',
  'flow_steps.c',
  'memory_steps.c',
  'pair_steps.c',
  'texture_steps.c',
  'wide_steps.c',
)
