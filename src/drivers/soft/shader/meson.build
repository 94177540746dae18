core_sources += files(
  'bind.c',
  'machine.c',
  'plan.c',
  'shader.c',
  'translate_steps.c',
  'translate_uniforms.c',
  'watchdog.c',
)
kernel_sources += files('arithmetic_steps.c', 'other_steps.c', 'pair_steps.c')
