data_resources = gnome.compile_resources('frc-data-resources', 'data.gresource.xml', c_name: 'frc_data')
