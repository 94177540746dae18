program_helpers = files('programs.c')

gl_tests += {
  'program-doubles': files('doubles.c') + program_helpers,
  'program-layouts': files('layouts.c') + program_helpers,
  'program-subroutines': files('subroutines.c') + program_helpers,
  'program-nans': files('nans.c') + program_helpers,
  'program-objects': files('objects.c') + program_helpers,
  'program-uniforms': files('uniforms.c') + program_helpers,
  'program-feedback': files('feedback.c') + program_helpers,
  'program-pipelines': files('pipelines.c') + program_helpers,
  'program-resources': files('resources.c') + program_helpers,
  'program-streams': files('streams.c') + program_helpers,
  'program-tessellation': files('tessellation.c') + program_helpers,
  'program-sharing': files('sharing.c') + program_helpers,
}
