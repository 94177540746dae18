core_sources += files(
  'atomics.c',
  'bind.c',
  'machine.c',
  'plan.c',
  'scalars.c',
  'shader.c',
  'spans.c',
  'translate_steps.c',
  'translate_uniforms.c',
  'translator.c',
  'watchdog.c',
)
kernel_sources += files(
  'arithmetic_steps.c',
  'data_steps.c',
  'flow_steps.c',
  'memory_steps.c',
  'pair_steps.c',
  'scalar_steps.c',
  'texture_steps.c',
  'wide_steps.c',
)
