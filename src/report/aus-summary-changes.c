#include "aus-summary-changes.h"

#include "aus-field.h"
#include "aus-report-words.h"
#include "aus-session-clinical.h"
#include "aus-summary-zones.h"
#include "aus-text.h"

static double
get_measure (const AusSummary *visit, AusMeasure measure)
{
  return aus_session_get_measure (visit->session, NULL, measure);
}

static char *
dup_measure_change (AusMeasure measure, double from, double to)
{
  const AusField *field = aus_field_of_measure (measure);
  g_autofree char *old = aus_measure_format (measure, from);
  g_autofree char *new = aus_measure_format (measure, to);
  g_autofree char *size = aus_measure_format (measure, fabs (to - from));

  if (isnan (to - from) || g_str_equal (old, new))
    return NULL;
  if (g_str_equal (field->unit, "L"))
    /* Translators: “FEV1 fell by 0.40 L (30 %).” */
    return g_strdup_printf (to < from ? _ ("%s fell by %s L (%.0f %%).")
                                      : _ ("%s rose by %s L (%.0f %%)."),
                            _ (field->name), size, 100 * fabs (to - from) / from);

  g_autofree char *end = g_strchomp (g_strjoin (" ", new, field->unit, NULL));

  /* Translators: “CAT rose from 14 to 22.” */
  return g_strdup_printf (to < from ? _ ("%s fell from %s to %s.") : _ ("%s rose from %s to %s."),
                          _ (field->name), old, end);
}

char *
aus_summary_dup_measure_changes (const AusSummary *summary, const AusSummary *earlier)
{
  static const AusMeasure told[] = { AUS_MEASURE_FEV1, AUS_MEASURE_FVC, AUS_MEASURE_SPO2,
                                     AUS_MEASURE_MMRC, AUS_MEASURE_CAT };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (told); i++)
    aus_report_append_take (text, " ",
                            dup_measure_change (told[i], get_measure (earlier, told[i]),
                                                get_measure (summary, told[i])));

  /* The ratio can stand still while both volumes fall, so it speaks only in their absence. */
  if (text->len == 0)
    aus_report_append_take (text, " ",
                            dup_measure_change (AUS_MEASURE_FEV1_FVC,
                                                get_measure (earlier, AUS_MEASURE_FEV1_FVC),
                                                get_measure (summary, AUS_MEASURE_FEV1_FVC)));
  if (text->len > 0 && (summary->session->bronchodilator == AUS_BRONCHODILATOR_AFTER) !=
                           (earlier->session->bronchodilator == AUS_BRONCHODILATOR_AFTER))
    aus_report_append (text, " ", _ ("Only one of the two was after a bronchodilator."));
  return g_string_free (text, text->len == 0);
}

/* The place of @earlier that @place can be compared with, or NULL. */
static const AusSummaryPlace *
find_former (const AusSummary *earlier, const AusSummaryPlace *place)
{
  const AusSummaryPlace *former = aus_summary_find_site (earlier, place->heard.site);

  return place->judged && former != NULL && former->judged ? former : NULL;
}

static char *
dup_sound_change (const AusSummary *summary, const AusSummary *earlier,
                  const AusLabelKindInfo *kind)
{
  g_autoptr (GPtrArray) now = g_ptr_array_new ();
  guint bit = AUS_KIND_BIT (kind->kind), before = 0, both = 0;
  gboolean suggested = FALSE;

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i],
                          *former = find_former (earlier, place);

    if (former == NULL)
      continue;

    gboolean is = aus_kinds_to_families (place->heard.sounds) & bit;
    gboolean was = aus_kinds_to_families (former->heard.sounds) & bit;

    if (is)
      g_ptr_array_add (now, (gpointer) place);
    before += was != 0;
    both += is && was;

    /* That a sound is gone is a suggestion too, until a person says so. */
    suggested |= (is || was) && !place->said && !(aus_kinds_to_families (place->confirmed) & bit);
  }
  if (now->len == 0 && before == 0)
    return NULL;

  g_autofree char *name =
      g_strdup_printf (suggested ? _ ("%s (not confirmed)") : "%s", _ (kind->name));
  g_autofree char *where = before == 0 ? aus_zones_dup_where (summary, now) : NULL;

  if (before == 0)
    /* Translators: a sound, and a place such as “at the right base”. */
    return g_strdup_printf (_ ("%s: new, %s."), name, where);
  if (now->len == 0)
    return g_strdup_printf (ngettext ("%s: no longer found; before at %u site.",
                                      "%s: no longer found; before at %u sites.", before),
                            name, before);
  if (now->len == both && before == both)
    return g_strdup_printf (
        ngettext ("%s: still at %u site.", "%s: still at the same %u sites.", both), name, both);
  if (now->len == before)
    return g_strdup_printf (ngettext ("%s: still at %u site, but another.",
                                      "%s: still at %u sites, but not the same ones.", before),
                            name, before);
  return g_strdup_printf (ngettext ("%s: now at %u site; before at %u.",
                                    "%s: now at %u sites; before at %u.", now->len),
                          name, now->len, before);
}

static guint
count_judged (const AusSummary *summary)
{
  guint n = 0;

  for (guint i = 0; i < summary->places->len; i++)
    n += ((const AusSummaryPlace *) summary->places->pdata[i])->judged;
  return n;
}

GStrv
aus_summary_dup_sound_changes (const AusSummary *summary, const AusSummary *earlier)
{
  GPtrArray *sentences = g_ptr_array_new ();
  gboolean unchecked = FALSE;
  guint n_shared = 0;

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *former = find_former (earlier, summary->places->pdata[i]);

    n_shared += former != NULL;
    unchecked |= former != NULL && aus_summary_place_is_unconfirmed (former);
  }
  AUS_FOR_EACH_SOUND (kind) {
    char *sentence = dup_sound_change (summary, earlier, kind);

    if (sentence != NULL)
      g_ptr_array_add (sentences, sentence);
  }
  if (n_shared == 0)
    g_ptr_array_add (
        sentences,
        g_strdup (_ ("No site was judged at both visits, so the sounds cannot be compared.")));
  else if (sentences->len == 0)
    g_ptr_array_add (
        sentences,
        g_strdup (_ ("No added sounds at either visit, at the sites that both judged.")));
  else if (n_shared < MAX (count_judged (summary), count_judged (earlier)))
    g_ptr_array_add (
        sentences,
        g_strdup_printf (ngettext ("This compares the %u site judged at both visits.",
                                   "This compares the %u sites judged at both visits.", n_shared),
                         n_shared));
  if (unchecked)
    g_ptr_array_add (sentences, g_strdup (_ ("Not all of the earlier findings were confirmed.")));
  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}

/* A measure, or with a key a rate from the sound, which is written as a whole number like a score.
 */
typedef struct {
  AusMeasure measure;
  const char *key, *title;
} Column;

static const Column columns[] = { { AUS_MEASURE_FEV1 },
                                  { AUS_MEASURE_FEV1_PERCENT },
                                  { AUS_MEASURE_FVC },
                                  { AUS_MEASURE_FEV1_FVC },
                                  { AUS_MEASURE_LAA950 },
                                  { AUS_MEASURE_SPO2 },
                                  { AUS_MEASURE_MMRC },
                                  { AUS_MEASURE_CAT },
                                  { AUS_MEASURE_CAT, "respiratory_rate", N_ ("Breaths/min") },
                                  { AUS_MEASURE_CAT, "heart_rate", N_ ("Pulse/min") } };
static double
get_cell (const AusSummary *visit, const Column *column)
{
  return column->key != NULL ? aus_summary_get_rate (visit, column->key)
                             : get_measure (visit, column->measure);
}

static void
add_column (AusResultTable *table, const Column *column)
{
  g_autofree char *title = column->key != NULL ? g_strconcat (_ (column->title), "†", NULL)
                                               : aus_measure_dup_title (column->measure);

  aus_result_table_add_column (table, title, NULL);
  if (column->key != NULL)
    aus_result_table_remark (table, _ ("† Estimated from the sound during auscultation, not at "
                                       "rest. Left out unless most sites agree."));
}

AusResultTable *
aus_measures_table_new (const AusSummary *const *visits, const char *const *names, guint n)
{
  g_autoptr (AusResultTable) table = aus_result_table_new ();
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  aus_result_table_add_column (table, "", NULL);
  for (const Column *column = columns; column < columns + G_N_ELEMENTS (columns); column++) {
    gboolean known = FALSE;

    for (guint v = 0; v < n; v++)
      known |= !isnan (get_cell (visits[v], column));
    if (known) {
      g_ptr_array_add (shown, (gpointer) column);
      add_column (table, column);
    }
  }
  for (guint v = 0; v < n + (n > 1); v++) {
    aus_result_table_add (table, v < n ? names[v] : _ ("Change"), NULL);
    for (guint c = 0; c < shown->len; c++) {
      const Column *column = shown->pdata[c];

      aus_result_table_take (
          table,
          v < n ? aus_measure_format (column->measure, get_cell (visits[v], column))
                : aus_measure_format_change (column->measure, get_cell (visits[1], column),
                                             get_cell (visits[0], column)),
          NULL);
    }
  }
  if (n > 1)
    aus_result_table_stress (table);
  return shown->len > 0 ? g_steal_pointer (&table) : NULL;
}
