ui_resources = gnome.compile_resources('frc-ui-resources', 'ui.gresource.xml', c_name: 'frc_ui')
