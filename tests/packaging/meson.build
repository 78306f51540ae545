# The validators are looked up when the tests run, so that a missing one fails and is not skipped.
packaging_python = find_program('python3')
packaging_env = environment({
  'APP_ID': app_id,
  'MIME_TYPE': mime_type,
  'VERSION': meson.project_version(),
  'SOURCE_ROOT': meson.project_source_root(),
  'BUILD_ROOT': meson.project_build_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
})

packaging_tests = ['flatpak', 'german', 'metadata', 'translations']
if get_option('window')
  packaging_tests += 'installation'
endif

foreach name : packaging_tests
  test(name, packaging_python,
    args: files('test_@0@.py'.format(name)),
    depends: [metadata['desktop'], metadata['metainfo'], metadata['mime'], compiled_schemas,
      catalogues, fractile_cli],
    env: packaging_env,
    protocol: 'tap',
    suite: 'packaging',
    timeout: 120)
endforeach

# These take the finished build as it is, and compile nothing.
if get_option('window')
  installed_targets = [
    fractile, fractile_cli, metadata['desktop'], metadata['metainfo'], metadata['mime']]

  foreach name : ['deb', 'manual_pages']
    test(name, packaging_python,
      args: files('test_@0@.py'.format(name)),
      depends: installed_targets,
      env: packaging_env,
      protocol: 'tap',
      suite: 'packaging',
      timeout: 120)
  endforeach

  test('installed_programs', find_program('../window/headless'),
    args: [packaging_python.full_path(), files('test_installed_programs.py')],
    depends: installed_targets,
    env: packaging_env,
    protocol: 'tap',
    suite: 'packaging',
    timeout: 300)
endif
