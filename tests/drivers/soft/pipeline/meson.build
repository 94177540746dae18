foreach name : ['advanced_blend', 'coverage', 'depth', 'fragments', 'samples', 'scenes', 'vertices']
  unit_tests += {'pipeline-' + name.replace('_', '-'): files(name + '.c', 'rig.c')}
endforeach
unit_tests += {'pipeline-tessellator': files('tessellator.c')}

gl_tests += {'pipeline-hazards': files('hazards.c'), 'pipeline-invariance': files('invariance.c')}
unit_tests += {'pipeline-grid': files('grid.c')}
