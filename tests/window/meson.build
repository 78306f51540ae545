headless = find_program('headless')
driver_uses = [app_dep, dependency('gtk4-x11', include_type: 'system')]
driver_dep = declare_dependency(
  include_directories: '.',
  dependencies: driver_uses,
  link_with: static_library('window-driver', 'driver.c', 'screen.c',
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
  'recovery',
  'review',
  'sliders',
  'reliability',
  'structures',
  'studies',
  'toasts',
]

foreach subject : window_tests
  test(subject, headless,
    args: [executable('test-' + subject, 'test-@0@.c'.format(subject), dependencies: driver_dep)],
    env: {'GSETTINGS_SCHEMA_DIR': schema_dir, 'FRACTILE': fractile.full_path()},
    depends: [compiled_schemas, fractile, catalogues],
    suite: 'window',
    protocol: 'tap',
    # Two runs of xvfb-run may pick the same display.
    is_parallel: false,
    timeout: 300,
  )
endforeach

# Debian installs pyatspi for its own Python alone.
test('screen-reader', headless,
  args: ['/usr/bin/python3', files('test_screen_reader.py')],
  env: {'GSETTINGS_SCHEMA_DIR': schema_dir, 'FRACTILE': fractile.full_path()},
  depends: [compiled_schemas, fractile],
  suite: 'window',
  protocol: 'tap',
  is_parallel: false,
  timeout: 300,
)
