app_sources += files(
  'aus-analysis-form.c',
  'aus-analysis-view.c',
  'aus-cohort-form.c',
  'aus-cohort-view.c',
  'aus-picker.c',
  'aus-ranges-view.c',
  'aus-result-cards.c',
  'aus-saved-studies.c',
  'aus-study-exports.c',
  'aus-study-page.c',
  'aus-table-card.c',
)
