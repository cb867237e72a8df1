#include "aus-rows.h"
#include "aus-words.h"

#define MOST_SHORTCUT_BYTES 20

GPtrArray *
aus_rows_list_kinds (AusLibrary *library)
{
  GPtrArray *kinds = g_ptr_array_new ();
  g_auto (AusQuery) query =
      aus_sql_query (library, "SELECT name, lane, color, shortcut FROM kinds ORDER BY id LIMIT ?",
                     "i", AUS_MOST_OWN_KINDS);

  while (aus_query_step (&query)) {
    g_autofree char *name = aus_query_dup_text (&query);
    AusOwnKind kind = { name, AUS_LANE_SOUNDS };

    aus_lane_from_key (aus_query_key (&query), &kind.lane);
    kind.color = (int) ((guint64) aus_query_int (&query) % AUS_N_KIND_COLORS);

    g_autofree char *shortcut = aus_query_dup_text (&query);
    kind.shortcut = shortcut != NULL && strlen (shortcut) <= MOST_SHORTCUT_BYTES ? shortcut : NULL;
    if (name != NULL && aus_own_kind_check_name (name) == NULL)
      g_ptr_array_add (kinds, (gpointer) aus_own_kind_intern (kind));
  }
  return kinds;
}

GPtrArray *
aus_library_list_kinds (AusLibrary *library, GError **error)
{
  return aus_sql_return_list (library, aus_rows_list_kinds (library), error);
}

static gboolean
has_namesake (const GPtrArray *kinds, const AusOwnKind *kind)
{
  for (guint i = 0; i < kinds->len; i++)
    if (aus_words_same_but_case (((const AusOwnKind *) kinds->pdata[i])->name, kind->name))
      return TRUE;
  return FALSE;
}

/* Makes the labels of @from labels of @to. The indices see a label's lane, so they become stale. */
static void
relabel (AusLibrary *library, const AusOwnKind *from, const AusOwnKind *to)
{
  g_autoptr (GArray) sets = aus_sql_list_ids (
      library,
      "SELECT DISTINCT label_set FROM labels WHERE note IS NOT NULL AND kind IN ('other', ?)", "s",
      aus_label_kind_get_key (aus_lane_get_open_kind (from->lane)));

  for (guint i = 0; i < sets->len; i++) {
    AusId set = g_array_index (sets, AusId, i);
    g_autoptr (AusLabels) labels = aus_rows_load_set (library, set);
    int n_changed = 0;

    for (guint k = 0; k < labels->n; k++) {
      AusLabel label = labels->items[k];

      if (label.own != from)
        continue;

      g_autofree char *note =
          aus_label_retype (&label, (AusLabelType){ aus_lane_get_open_kind (to->lane), to },
                            aus_label_get_remark (&label));
      n_changed +=
          aus_sql_run (library,
                       "UPDATE labels SET kind = ?3, note = ?4"
                       " WHERE label_set = ?1 AND uuid = ?2 AND (kind, note) IS NOT (?3, ?4)",
                       "lsss", set, label.uuid, aus_label_kind_get_key (label.kind), note);
    }
    if (n_changed > 0)
      aus_sql_run (library,
                   "UPDATE recordings SET revision = revision + 1"
                   " WHERE id = (SELECT recording FROM label_sets WHERE id = ?)",
                   "l", set);
  }
}

/* A key belongs to the kind that was given it last. */
static void
write_kind (AusLibrary *library, const AusOwnKind *old, const AusOwnKind *kind)
{
  aus_sql_run (library, "UPDATE kinds SET shortcut = NULL WHERE shortcut = ?", "s", kind->shortcut);
  aus_sql_run (library,
               "REPLACE INTO kinds VALUES ((SELECT id FROM kinds WHERE name = ?), ?, ?, ?, ?)",
               "sssis", old != NULL ? old->name : NULL, kind->name, aus_lane_get_key (kind->lane),
               kind->color, kind->shortcut);
  relabel (library, kind, kind);
  library->pending |= AUS_CHANGE_SETTINGS | AUS_CHANGE_LABELS;
}

void
aus_rows_add_kinds (AusLibrary *library, const GPtrArray *kinds)
{
  for (guint i = 0; i < kinds->len; i++) {
    g_autoptr (GPtrArray) present = aus_rows_list_kinds (library);
    AusOwnKind kind = *(const AusOwnKind *) kinds->pdata[i];

    if (aus_sql_int (library, "SELECT 1 FROM kinds WHERE shortcut = ?", "s", kind.shortcut))
      kind.shortcut = NULL;
    if (present->len < AUS_MOST_OWN_KINDS && !has_namesake (present, &kind))
      write_kind (library, NULL, aus_own_kind_intern (kind));
  }
}

/* Takes the kind called @name out of @kinds; NULL where there is none. */
static const AusOwnKind *
steal_kind (GPtrArray *kinds, const char *name)
{
  for (guint i = 0; i < kinds->len; i++)
    if (g_str_equal (((const AusOwnKind *) kinds->pdata[i])->name, name))
      return g_ptr_array_steal_index (kinds, i);
  return NULL;
}

gboolean
aus_library_change_kind (AusLibrary *library, const AusOwnKind *old, const AusOwnKind *kind,
                         GError **error)
{
  aus_sql_begin (library);

  g_autoptr (GPtrArray) others = aus_rows_list_kinds (library);
  const AusOwnKind *stored = old != NULL ? steal_kind (others, old->name) : NULL;
  const char *problem = kind != NULL ? aus_own_kind_check_name (kind->name) : NULL;

  if (kind == NULL) {
    aus_sql_run (library, "DELETE FROM kinds WHERE name = ?", "s",
                 stored != NULL ? stored->name : NULL);
    library->pending |= AUS_CHANGE_SETTINGS | AUS_CHANGE_LABELS;
  } else if (problem != NULL) {
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID, "%s", problem);
  } else if (has_namesake (others, kind)) {
    aus_sql_fail (library, AUS_LIBRARY_ERROR_EXISTS, _ ("Another kind is called “%s” already."),
                  kind->name);
  } else if (others->len >= AUS_MOST_OWN_KINDS) {
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A library holds at most 40 kinds of its own."));
  } else {
    if (stored != NULL)
      relabel (library, stored, kind);
    write_kind (library, stored, aus_own_kind_intern (*kind));
  }
  aus_rows_log (library, AUS_ACTION_CHANGE, AUS_ITEM_LIBRARY, 0, 0);
  return aus_sql_end (library, error);
}
