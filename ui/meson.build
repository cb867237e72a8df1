templates = []
foreach folder : [
  'agreement',
  'cards',
  'common',
  'files',
  'help',
  'library',
  'models',
  'patient',
  'record',
  'report',
  'review',
  'study',
  'window',
]
  subdir(folder)
  foreach name : names
    templates += '<file preprocess="xml-stripblanks">@0@/@1@.ui</file>'.format(folder, name)
  endforeach
endforeach
