resource_list = configure_file(input: 'auscult.gresource.xml.in', output: 'auscult.gresource.xml',
  configuration: {'TEMPLATES': ''.join(templates)},
)
resources = gnome.compile_resources('aus-resources', resource_list,
  source_dir: ['.', '../ui'],
  c_name: 'aus_app',
)
