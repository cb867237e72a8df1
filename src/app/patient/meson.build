app_sources += files(
  'aus-compare-panel.c',
  'aus-findings-panel.c',
  'aus-impression-panel.c',
  'aus-patient-heading.c',
  'aus-patient-page.c',
  'aus-patient-panel.c',
  'aus-site-button.c',
  'aus-site-panels.c',
  'aus-site-row.c',
  'aus-visit-panels.c',
)
