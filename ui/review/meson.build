names = [
  'explanation',
  'finding-list',
  'finding-row',
  'index-row',
  'label-editor',
  'label-list',
  'mark-bar',
  'mark-button',
  'page',
  'plot-slot',
  'side-panel',
  'transport-bar',
]
