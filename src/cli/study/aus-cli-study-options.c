#include "aus-cli-study-options.h"

#include "aus-cli-output.h"
#include "aus-columns.h"
#include "aus-experiment.h"
#include "aus-recording.h"
#include "aus-study-export.h"
#include "aus-text.h"

static const char *const list_help[AUS_N_PART_LISTS][2] = {
  { N_ ("The columns to analyse"), "A,B,…" },
  { N_ ("The columns whose values are the groups"), "COLUMN,…" },
  { N_ ("The column to correlate with"), "COLUMN" },
  { N_ ("The predictors"), "A,B,…" },
  { N_ ("Also count these numbers in bands"), "A,B,…" },
  { N_ ("Repeat the analysis for each value of each of these columns"), "COLUMN,…" },
  { N_ ("The device and mode to equalise"), "\"DEVICE, MODE\"" },
  { N_ ("The device and mode that it is to sound like"), "\"DEVICE, MODE\"" },
  { N_ ("The groups to compare, in this order"), "A,B,…" },
  { N_ ("The edges of those bands"), "5,25,…" },
  { N_ ("The edges of the column age_group, in years"), "20,40,…" },
};

void
aus_study_options_clear (AusStudyOptions *o)
{
  char *texts[] = { o->patient,    o->min_age,   o->max_age,      o->quality,       o->visit,
                    o->unit,       o->min_group, o->permutations, o->seed,          o->format_name,
                    o->table,      o->output,    o->figures,      o->figure_format, o->save,
                    o->study,      o->preset,    o->label,        o->versus,        o->cut,
                    o->classifier, o->split,     o->width,        o->height,        o->dpi,
                    o->font,       o->font_size };
  GStrv lists[] = { o->diagnoses, o->sexes, o->devices,      o->sites,          o->statuses,
                    o->criteria,  o->pools, o->patients_out, o->recordings_out, o->features };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    g_strfreev (lists[i]);
  for (guint i = 0; i < AUS_N_PART_LISTS; i++)
    g_strfreev (o->lists[i]);
}

static gboolean
check_outputs (const AusStudyOptions *o)
{
  static const char *const extensions[] = { "svg", "png", "pdf", NULL };
  const char *fault = NULL;

  if (o->output != NULL && !aus_study_can_export_as (o->output))
    fault = _ ("the output must end in .pdf, .xlsx, .csv or .tsv");
  else if (o->figure_format != NULL && !g_strv_contains (extensions, o->figure_format))
    fault = _ ("--figure-format must be svg, png or pdf");
  else if (o->save != NULL && (*o->save == '\0' || !g_utf8_validate (o->save, -1, NULL)))
    fault = _ ("--save needs a name in UTF-8");
  if (fault != NULL)
    aus_cli_usage_error ("%s", fault);
  return fault == NULL;
}

gboolean
aus_study_options_parse (AusStudyOptions *o, const AusPartInfo *part, int *argc, char ***argv)
{
  /* Text is taken as bytes: GLib would refuse UTF-8 where the locale is plain C. */
  const GOptionArg one = G_OPTION_ARG_FILENAME, many = G_OPTION_ARG_FILENAME_ARRAY;
  const GOptionEntry of_part[] = {
    { "patient", 0, 0, one, &o->patient, N_ ("The column of TABLE that names the patient"),
      "COLUMN" },
    { "table", 0, 0, one, &o->table, N_ ("Give this one of the result’s tables"), "NAME" },
    { "save", 0, 0, one, &o->save, N_ ("Store these settings in the library’s study of this name"),
      "NAME" },
    { "study", 0, 0, one, &o->study, N_ ("Start from the library’s study of this name"), "NAME" },
    { "preset", 0, 0, one, &o->preset, N_ ("Start as Sreejyothi et al. do"), "single-breaths" },
  };
  const GOptionEntry of_models[] = {
    { "label", 0, 0, one, &o->label, N_ ("The column to predict"), "COLUMN" },
    { "features", 0, 0, many, &o->features,
      N_ ("Columns, groups of indices, or the sets porieva, sreejyothi and mfcc"), "A,B,…" },
    { "classifier", 0, 0, one, &o->classifier, N_ ("As for model evaluate (all)"), "NAME" },
    { "versus", 0, 0, one, &o->versus, N_ ("Set one class against all others"), "CLASS" },
    { "cut", 0, 0, one, &o->cut, N_ ("Cut a numeric label into two classes"), "X" },
    { "split", 0, 0, one, &o->split, N_ ("85/15 with 7 folds (the default), or 70/30 with 5"),
      "85/15|70/30" },
    { "balance", 0, 0, G_OPTION_ARG_NONE, &o->balance, N_ ("Weigh the classes equally") },
  };
  const GOptionEntry common[] = {
    { "diagnosis", 0, 0, many, &o->diagnoses, N_ ("Keep these diagnoses"), "A,B,…" },
    { "min-age", 0, 0, one, &o->min_age, N_ ("Keep patients from this age on"), "YEARS" },
    { "max-age", 0, 0, one, &o->max_age, N_ ("Keep patients up to this age"), "YEARS" },
    { "sex", 0, 0, many, &o->sexes, N_ ("Keep these sexes"), "female,male,other" },
    { "device", 0, 0, many, &o->devices, N_ ("Keep this device and mode; may be repeated"),
      "\"DEVICE, MODE\"" },
    { "site", 0, 0, many, &o->sites, N_ ("Keep these sites"), "A,B,…" },
    { "status", 0, 0, many, &o->statuses, N_ ("Keep the recordings with these statuses"),
      "to-do,in-progress,done,flagged" },
    { "where", 0, 0, many, &o->criteria, N_ ("Keep these values of any column; may be repeated"),
      "COLUMN=A,B|COLUMN>=X|COLUMN<=X" },
    { "pool", 0, 0, many, &o->pools,
      N_ ("Join or rename groups, which come in this order; may be repeated"),
      "[COLUMN:]NAME=A,B,…" },
    { "leave-out", 0, 0, many, &o->patients_out, N_ ("Leave out a patient; may be repeated"),
      "PATIENT=REASON" },
    { "leave-out-recording", 0, 0, many, &o->recordings_out,
      N_ ("Leave out a recording; may be repeated"), "NAME=REASON" },
    { "quality", 0, 0, one, &o->quality, N_ ("The lowest quality to keep"), "good|fair|poor" },
    { "visit", 0, 0, one, &o->visit, N_ ("Which visit of each patient counts"),
      "latest|first|before|after|all" },
    { "unit", 0, 0, one, &o->unit, N_ ("What counts as one observation"),
      "patient|recording|breath|label" },
    { "provisional", 0, 0, G_OPTION_ARG_NONE, &o->provisional,
      N_ ("Include values that rest on unaccepted suggestions"), NULL },
    { "min-group", 0, 0, one, &o->min_group, N_ ("Leave out groups smaller than this (3)"), "N" },
    { "permutations", 0, 0, one, &o->permutations, N_ ("Permutations of PERMANOVA (9999)"), "N" },
    { "seed", 0, 0, one, &o->seed, N_ ("The seed of the permutations (1)"), "N" },
    { "format", 0, 0, one, &o->format_name, N_ ("How to print the result"), "table|csv|json" },
    { "output", 'o', 0, one, &o->output, N_ ("Write a PDF, a workbook or a table instead"),
      "FILE" },
    { "figures", 0, 0, one, &o->figures, N_ ("Write each figure into this folder"), "FOLDER" },
    { "figure-format", 0, 0, one, &o->figure_format, N_ ("The figures’ format (svg)"),
      "svg|png|pdf" },
    { "figure-width", 0, 0, one, &o->width, N_ ("The figures’ width in millimetres (174)"), "MM" },
    { "figure-height", 0, 0, one, &o->height, N_ ("Their height; without it, each gets its own"),
      "MM" },
    { "dpi", 0, 0, one, &o->dpi, N_ ("The resolution of a PNG (300)"), "N" },
    { "font", 0, 0, one, &o->font, N_ ("The figures’ font"), "FAMILY" },
    { "font-size", 0, 0, one, &o->font_size, N_ ("Its size in points (8)"), "PT" },
    { "no-letters", 0, 0, G_OPTION_ARG_NONE, &o->no_letters,
      N_ ("Give panels their titles, and not letters") },
    AUS_CLI_FORCE_OPTION (&o->force),
  };
  g_autoptr (GArray) entries = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));

  for (AusPartList list = 0; part != NULL && list < AUS_N_PART_LISTS; list++)
    if (part->defaults[list] != NULL)
      g_array_append_vals (entries,
                           &(GOptionEntry){ aus_part_list_get_key (list), 0, 0, many,
                                            &o->lists[list], list_help[list][0],
                                            list_help[list][1] },
                           1);
  if (part != NULL)
    g_array_append_vals (entries, of_part, G_N_ELEMENTS (of_part));
  if (part == aus_part_get_info (AUS_PART_MODELS))
    g_array_append_vals (entries, of_models, G_N_ELEMENTS (of_models));
  g_array_append_vals (entries, common, G_N_ELEMENTS (common));
  return aus_cli_parse (argc, argv, part != NULL ? "[TABLE]" : "[NAME]",
                        (GOptionEntry *) entries->data, 0, 1) &&
         aus_cli_parse_format (o->format_name, &o->format) && check_outputs (o);
}

/* With @split, each argument is cut at its commas; "\," is a comma within a name. */
static GStrv
dup_items (GStrv arguments, gboolean split)
{
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();

  for (guint i = 0; arguments[i] != NULL; i++) {
    g_autofree char *valid = g_utf8_make_valid (arguments[i], -1);
    g_auto (GStrv) parts =
        split ? g_regex_split_simple ("(?<!\\\\),", valid, 0, 0) : g_strsplit (valid, ",", 1);

    if (parts[0] == NULL)
      g_strv_builder_add (items, "");
    for (guint k = 0; parts[k] != NULL; k++) {
      g_autoptr (GString) item = g_string_new (g_strstrip (parts[k]));

      g_string_replace (item, "\\,", ",", 0);
      g_strv_builder_add (items, item->str);
    }
  }
  return g_strv_builder_end (items);
}

static void
replace_list (GStrv *list, GStrv arguments, gboolean split)
{
  if (arguments != NULL) {
    g_strfreev (*list);
    *list = dup_items (arguments, split);
  }
}

static gboolean
read_choice (const char *option, const char *text, const char *const *choices, guint *position)
{
  g_autofree char *listed = g_strjoinv (", ", (GStrv) choices);

  for (guint i = 0; text != NULL && choices[i] != NULL; i++) {
    if (g_ascii_strcasecmp (choices[i], text) == 0) {
      *position = i;
      return TRUE;
    }
  }
  if (text != NULL)
    aus_cli_usage_error (_ ("%s must be one of: %s"), option, listed);
  return text == NULL;
}

static gboolean
read_count (const char *option, const char *text, guint min, guint max, guint *count)
{
  guint64 number = *count;
  gboolean valid = text == NULL || g_ascii_string_to_unsigned (text, 10, min, max, &number, NULL);

  if (!valid)
    aus_cli_usage_error (_ ("%s must be a whole number from %u to %u"), option, min, max);
  *count = (guint) number;
  return valid;
}

static gboolean
read_age (const char *option, const char *text, double *age)
{
  gboolean valid = text == NULL || (aus_parse_number (text, age) && *age >= 0);

  if (!valid)
    aus_cli_usage_error (_ ("%s must be a number of years"), option);
  return valid;
}

static gboolean
read_size (const char *option, const char *text, int min, int max, double *size)
{
  gboolean valid = text == NULL || (aus_parse_number (text, size) && *size >= min && *size <= max);

  if (!valid)
    aus_cli_usage_error (_ ("%s must be a number from %d to %d"), option, min, max);
  return valid;
}

static gboolean
apply_style (const AusStudyOptions *o, AusFigureStyle *style)
{
  if (o->font != NULL && !aus_figure_style_set_font (style, o->font)) {
    aus_cli_usage_error (_ ("no font called “%s” is installed"), o->font);
    return FALSE;
  }
  style->letters &= !o->no_letters;
  return read_size ("--figure-width", o->width, AUS_FIGURE_LEAST_MM, AUS_FIGURE_MOST_MM,
                    &style->width_mm) &&
         read_size ("--figure-height", o->height, AUS_FIGURE_LEAST_MM, AUS_FIGURE_MOST_MM,
                    &style->height_mm) &&
         read_size ("--font-size", o->font_size, AUS_FIGURE_LEAST_PT, AUS_FIGURE_MOST_PT,
                    &style->font_pt) &&
         read_count ("--dpi", o->dpi, AUS_FIGURE_LEAST_DPI, AUS_FIGURE_MOST_DPI, &style->dpi);
}

static void
replace_text (char **text, const char *argument)
{
  g_autofree char *valid = argument != NULL ? g_utf8_make_valid (argument, -1) : NULL;

  if (valid != NULL && *valid != '\0')
    aus_set_text (text, valid);
}

static gboolean
apply_models (const AusStudyOptions *o, AusModelSettings *models)
{
  AusClassifier classifier;
  AusScheme scheme;

  if (o->classifier != NULL && !g_str_equal (o->classifier, "all") &&
      !aus_classifier_from_key (o->classifier, &classifier))
    return !aus_cli_usage_error (_ ("unknown classifier “%s”"), o->classifier);
  if (o->split != NULL && !aus_scheme_from_key (o->split, &scheme))
    return !aus_cli_usage_error (_ ("--split takes 85/15 or 70/30"));
  if (o->cut != NULL && !aus_parse_number (o->cut, &models->cut))
    return !aus_cli_usage_error (_ ("--cut takes a number"));
  replace_text (&models->label, o->label);
  replace_text (&models->versus, o->versus);
  replace_text (&models->classifier, o->classifier);
  replace_text (&models->split, o->split);
  replace_list (&models->features, o->features, TRUE);
  models->balance |= o->balance;
  return read_count ("--seed", o->seed, 0, G_MAXUINT32, &models->seed);
}

/* Cuts a copy of @argument at its first "=", and returns what follows; NULL if either side
 * is empty. */
static char *
cut_at_equals (const char *argument, char **head)
{
  *head = g_utf8_make_valid (argument, -1);

  char *sign = strchr (*head, '=');

  if (sign == NULL || sign == *head || sign[1] == '\0')
    return NULL;
  *sign = '\0';
  return g_strstrip (sign + 1);
}

static gboolean
apply_criterion (AusCohortFilter *filter, const char *argument)
{
  g_autofree char *column = NULL;
  char *tail = cut_at_equals (argument, &column);
  gboolean least = g_str_has_suffix (column, ">"), most = g_str_has_suffix (column, "<");
  double bound = NAN;

  if (tail == NULL || ((least || most) && !aus_parse_number (tail, &bound)))
    return !aus_cli_usage_error (_ ("expected %s"), "--where COLUMN=A,B, COLUMN>=X, COLUMN<=X");
  if (least || most)
    column[strlen (column) - 1] = '\0';

  const AusCriterion *old = aus_cohort_filter_find_criterion (filter, g_strstrip (column));
  g_auto (GStrv) values = least || most ? NULL : dup_items ((char *[]){ tail, NULL }, TRUE);

  aus_cohort_filter_require (filter, column, (const char *const *) values,
                             least                 ? bound
                             : most && old != NULL ? old->min
                                                   : NAN,
                             most                   ? bound
                             : least && old != NULL ? old->max
                                                    : NAN);
  return TRUE;
}

static gboolean
check_pairs (GStrv arguments, const char *form)
{
  for (guint i = 0; arguments != NULL && arguments[i] != NULL; i++) {
    g_autofree char *head = NULL;
    const char *tail = cut_at_equals (arguments[i], &head);
    if (tail == NULL || *tail == '\0' || *g_strstrip (head) == '\0')
      return !aus_cli_usage_error (_ ("expected %s"), form);
  }
  return TRUE;
}

static gboolean
apply_criteria (const AusStudyOptions *o, AusCohortFilter *filter)
{
  g_auto (GStrv) statuses = o->statuses != NULL ? dup_items (o->statuses, TRUE) : NULL;
  AusStatus status;

  for (guint i = 0; statuses != NULL && statuses[i] != NULL; i++)
    if (!aus_status_from_key (statuses[i], &status))
      return !aus_cli_usage_error (_ ("%s must be one of: %s"), "--status",
                                   "to-do, in-progress, done, flagged");
  if (statuses != NULL)
    aus_cohort_filter_require (filter, "status", (const char *const *) statuses, NAN, NAN);
  for (guint i = 0; o->criteria != NULL && o->criteria[i] != NULL; i++)
    if (!apply_criterion (filter, o->criteria[i]))
      return FALSE;
  return check_pairs (o->pools, "--pool NAME=A,B,…") &&
         check_pairs (o->patients_out, "--leave-out PATIENT=REASON") &&
         check_pairs (o->recordings_out, "--leave-out-recording NAME=REASON");
}

gboolean
aus_study_options_apply (const AusStudyOptions *o, AusStudy *study, AusPart *part)
{
  static const char *const qualities[] = { "good", "fair", "poor", NULL };
  AusCohortFilter *filter = study->filter;
  guint visit = filter->visit, unit = filter->unit, quality = 0;

  if (!read_choice ("--visit", o->visit, aus_visit_keys, &visit) ||
      !read_choice ("--unit", o->unit, aus_unit_keys, &unit) ||
      !read_choice ("--quality", o->quality, qualities, &quality) ||
      !read_age ("--min-age", o->min_age, &filter->min_age) ||
      !read_age ("--max-age", o->max_age, &filter->max_age) ||
      !read_count ("--min-group", o->min_group, 1, G_MAXINT, &study->min_group) ||
      !read_count ("--permutations", o->permutations, 1, AUS_STUDY_MAX_PERMUTATIONS,
                   &study->n_permutations) ||
      !read_count ("--seed", o->seed, 0, G_MAXUINT32, &study->seed) ||
      !apply_criteria (o, filter) || !apply_style (o, &study->figures) ||
      (part == &study->parts[AUS_PART_MODELS] && !apply_models (o, &study->models)))
    return FALSE;
  if (part != NULL)
    part->literal = o->lists[AUS_LIST_WITH] != NULL;
  filter->visit = visit;
  filter->unit = unit;
  filter->provisional |= o->provisional;
  if (o->quality != NULL)
    filter->worst_quality = aus_quality_from_key (qualities[quality]);
  replace_list (&filter->diagnoses, o->diagnoses, TRUE);
  replace_list (&filter->sexes, o->sexes, TRUE);
  replace_list (&filter->sites, o->sites, TRUE);
  replace_list (&filter->devices, o->devices, FALSE);
  for (AusPartList list = 0; part != NULL && list < AUS_N_PART_LISTS; list++) {
    g_auto (GStrv) items =
        o->lists[list] != NULL
            ? dup_items (o->lists[list], list != AUS_LIST_FROM && list != AUS_LIST_TO)
            : NULL;

    if (items != NULL)
      aus_part_set_list (part, list, (const char *const *) items);
  }
  return TRUE;
}

/* The first column to group by that has one of the @members; else the diagnosis. */
static const char *
find_pooled_column (const AusPart *part, const AusTable *table, GStrv members)
{
  static char *none[] = { NULL };
  GStrv by = part != NULL ? part->lists[AUS_LIST_BY] : none;

  for (guint i = 0; by[i] != NULL; i++) {
    g_autoptr (AusLevels) levels = aus_levels_new (table, by[i]);
    for (guint k = 0; members[k] != NULL; k++)
      if (aus_levels_find (levels, members[k]) >= 0)
        return by[i];
  }
  return by[0] != NULL && aus_table_find_column (table, "diagnosis") < 0 ? by[0] : "diagnosis";
}

static void
resolve_pool (AusCohortFilter *filter, const AusPart *part, const AusTable *table,
              const char *argument)
{
  g_autofree char *name = NULL;
  g_auto (GStrv) members = dup_items ((char *[]){ cut_at_equals (argument, &name), NULL }, TRUE);
  g_auto (GStrv) named = g_strsplit (g_strstrip (name), ":", 2);
  gboolean has_column = named[0] != NULL && named[1] != NULL && *named[1] != '\0' &&
                        aus_table_find_column (table, named[0]) >= 0;

  aus_cohort_filter_pool (filter, has_column ? named[0] : find_pooled_column (part, table, members),
                          has_column ? named[1] : name, (const char *const *) members);
}

static gboolean
resolve_omission (AusCohortFilter *filter, const AusTable *table, gboolean whole_patient,
                  const char *argument)
{
  g_autofree char *name = NULL;
  const char *reason = cut_at_equals (argument, &name), *key = NULL;
  const char *naming = whole_patient ? filter->patient_column : "recording";
  int column = naming != NULL ? aus_table_find_column (table, naming) : -1;
  int uuid = aus_table_find_column (table, whole_patient ? AUS_PATIENT_UUID_COLUMN
                                                         : AUS_RECORDING_UUID_COLUMN);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const char *found = aus_column_get_text (table, row, uuid >= 0 ? uuid : column);
    if (!g_str_equal (aus_column_get_text (table, row, column), name))
      continue;
    if (key != NULL && !g_str_equal (key, found)) {
      aus_cli_warn (_ ("several recordings are called “%s”; leave out the right one in the window"),
                    name);
      return FALSE;
    }
    key = found;
  }
  if (key == NULL)
    aus_cli_warn (_ ("there is no “%s” to leave out"), name);
  else
    aus_cohort_filter_omit (filter, whole_patient, key, reason);
  return key != NULL;
}

gboolean
aus_study_options_resolve (const AusStudyOptions *o, AusStudy *study, const AusPart *part,
                           const AusTable *table)
{
  const GStrv lists[] = { o->recordings_out, o->patients_out };

  for (guint i = 0; table != NULL && o->pools != NULL && o->pools[i] != NULL; i++)
    resolve_pool (study->filter, part, table, o->pools[i]);
  for (int whole = 1; table != NULL && whole >= 0; whole--)
    for (guint i = 0; lists[whole] != NULL && lists[whole][i] != NULL; i++)
      if (!resolve_omission (study->filter, table, whole, lists[whole][i]))
        return FALSE;
  return TRUE;
}
