headless = find_program('headless')
driver_uses = [app_dep, dependency('gtk4-x11', include_type: 'system')]
driver_dep = declare_dependency(
  include_directories: '.',
  dependencies: driver_uses,
  link_with: static_library('window-driver', 'driver.c', 'random-input.c', 'screen.c',
    c_args: '-DTEST_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: driver_uses),
)

window_tests = [
  'calibration',
  'export',
  'files',
  'file-names',
  'formula',
  'german',
  'governing',
  'grid',
  'import',
  'lecture',
  'model',
  'plots',
  'random',
  'recovery',
  'review',
  'sliders',
  'reliability',
  'structures',
  'studies',
  'toasts',
]

window_environment = environment({
  'GSETTINGS_SCHEMA_DIR': schema_dir,
  'FRACTILE': fractile.full_path(),
  'G_SLICE': 'always-malloc',
  # GTK is not instrumented, so its use of freed memory shows only if that is overwritten.
  # GTK's clipboard and file chooser leak, and without frame pointers in GLib no suppression can
  # tell their blocks from ours. The driver checks instead that each window is freed.
  'ASAN_OPTIONS': 'detect_leaks=0:max_free_fill_size=4096',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

foreach subject : window_tests
  test(subject, headless,
    args: [executable('test-' + subject, 'test-@0@.c'.format(subject), dependencies: driver_dep)],
    env: window_environment,
    depends: [compiled_schemas, fractile, catalogues],
    suite: 'window',
    protocol: 'tap',
    # The longest starts first.
    priority: subject == 'random' ? 1 : 0,
    timeout: 600,
  )
endforeach

# Debian installs pyatspi for its own Python alone.
test('screen-reader', headless,
  args: ['/usr/bin/python3', files('test_screen_reader.py')],
  env: window_environment,
  depends: [compiled_schemas, fractile],
  suite: 'window',
  protocol: 'tap',
  timeout: 600,
)
