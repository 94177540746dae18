core_sources += files(
  'executable.c',
  'feedback.c',
  'objects.c',
  'primitives.c',
  'stages.c',
  'subject.c',
)
