names = [
  'dialog',
  'member-row',
  'pane',
  'row',
  'team-dialog',
]
