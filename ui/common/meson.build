names = [
  'caution',
  'dialog',
  'field-cell',
  'figure-view',
  'form-row',
  'option-row',
  'panel-page',
  'panel',
  'table-view',
  'text-list',
  'two-lines',
]
