unit_tests += {'legacy-matrix': files('matrix.c'), 'legacy-to-float': files('to_float.c')}

foreach name : ['attribute_stacks', 'fixed_function', 'immediate', 'lists', 'pixels', 'render_modes']
  gl_tests += {'legacy-' + name.replace('_', '-'): files(name + '.c', 'scene.c')}
endforeach
