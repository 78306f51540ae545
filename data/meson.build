data_resources = gnome.compile_resources('frc-data-resources', 'data.gresource.xml',
  c_name: 'frc_data')

# An uninstalled build finds its schema through GSETTINGS_SCHEMA_DIR.
schema_file = files(app_id + '.gschema.xml')
schema_dir = meson.current_build_dir()
compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: schema_file)

app_icon = files('icons' / app_id + '.svg')
symbolic_icon = files('icons' / app_id + '-symbolic.svg')

datadir = get_option('datadir')
installed_schema_dir = datadir / 'glib-2.0/schemas'
mime_type = 'application/x-fractile+xml'
templates = {
  'desktop': {'input': 'fractile.desktop.in', 'suffix': '.desktop', 'folder': 'applications'},
  'metainfo': {'input': 'fractile.metainfo.xml.in', 'suffix': '.metainfo.xml', 'folder': 'metainfo'},
  'mime': {'input': 'fractile.mime.xml.in', 'suffix': '.xml', 'folder': 'mime/packages'},
}
metadata = {}
foreach kind, template : templates
  untranslated = configure_file(
    input: template['input'],
    output: template['input'],
    configuration: {'APP_ID': app_id, 'MIME_TYPE': mime_type})
  metadata += {kind: i18n.merge_file(
    input: untranslated,
    output: app_id + template['suffix'],
    type: kind == 'desktop' ? 'desktop' : 'xml',
    po_dir: meson.project_source_root() / 'po',
    build_by_default: true,
    install: get_option('window'),
    install_dir: datadir / template['folder'])}
endforeach

install_data('dossier.rng', install_dir: datadir / meson.project_name())
# The program has these built in. The copies are for users to read and to start their own from.
install_data('presets.fractile', install_dir: datadir / meson.project_name())
install_subdir('models', install_dir: datadir / meson.project_name())
install_subdir('examples', install_dir: datadir / meson.project_name())
install_subdir(meson.project_source_root() / 'docs',
  install_dir: datadir / 'doc' / meson.project_name(),
  strip_directory: true)

foreach program : get_option('window') ? ['fractile', 'fractile-cli'] : ['fractile-cli']
  install_man(configure_file(
    input: 'man' / program + '.1.in',
    output: program + '.1',
    configuration: {'VERSION': meson.project_version(), 'DATADIR': get_option('prefix') / datadir}))
endforeach

if get_option('window')
  install_data(schema_file, install_dir: installed_schema_dir)
  install_data(app_icon, install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data(symbolic_icon, install_dir: datadir / 'icons/hicolor/symbolic/apps')
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: true,
    update_desktop_database: true,
    update_mime_database: true)
endif
