failing_dep = declare_dependency(link_args: '-Wl,--wrap=aus_detection_new')
unit_tests += [['state', files('test-state.c'), [state_dep, fixture_dep, failing_dep]]]
