#include "aus-row-values.h"

#include "aus-library-imported.h"

static gboolean
is_field (const AusDifference *difference, AusFieldId id)
{
  return difference->field != NULL && difference->field->id == id;
}

/* A stored name keeps its spelling. A date can gain a time, but neither lose one nor move. */
static gboolean
may_replace (const AusDifference *it)
{
  if (it->new == NULL || is_field (it, AUS_FIELD_IDENTIFIER))
    return FALSE;
  if (it->old != NULL && is_field (it, AUS_FIELD_DATE))
    return g_str_has_prefix (it->new, it->old);
  return it->old == NULL || it->field == NULL || !it->field->tells_who;
}

/* The table says what it said before, so the difference is a person's; or it is their words. */
static gboolean
find_persons_work (AusLibrary *library, const char *uuid, const AusDifference *it, gboolean *found,
                   GError **error)
{
  gboolean from_table = FALSE;

  *found = FALSE;
  if (*uuid == '\0')
    return TRUE;
  if (!aus_library_was_imported (library, uuid, it->key, it->new, found, error))
    return FALSE;
  if (*found || it->old == NULL || it->field == NULL || it->field->holds != AUS_HOLDS_PROSE)
    return TRUE;
  if (!aus_library_was_imported (library, uuid, it->key, it->old, &from_table, error))
    return FALSE;
  *found = !from_table;
  return TRUE;
}

gboolean
aus_overlay_apply (AusLibrary *library, const AusOverlay *overlay, GPtrArray *changes,
                   GPtrArray *kept, GError **error)
{
  g_autoptr (GPtrArray) differences = aus_row_compare (overlay->owner, overlay->row, overlay->told);

  for (guint i = 0; i < differences->len; i++) {
    const AusDifference *it = differences->pdata[i];
    gboolean persons = FALSE;

    if (!may_replace (it))
      continue;
    if (!find_persons_work (library, overlay->uuid, it, &persons, error))
      return FALSE;
    if (persons) {
      /* Translators: the name of a field. */
      g_ptr_array_add (kept, g_strdup_printf (_ ("“%s” was entered in Auscult, and is kept."),
                                              aus_difference_get_name (it)));
    } else {
      aus_row_set_value (overlay->row, it->key, it->new);
      g_ptr_array_add (changes, aus_difference_dup_text (it));
    }
  }
  return TRUE;
}

gboolean
aus_overlay_remember (AusLibrary *library, const AusOverlay *overlay, GError **error)
{
  g_autoptr (GPtrArray) told = aus_row_compare (overlay->owner, NULL, overlay->told);

  for (guint i = 0; i < told->len; i++) {
    const AusDifference *it = told->pdata[i];
    g_autofree char *stored = aus_row_dup_value (overlay->row, it->key);

    if (g_strcmp0 (stored, it->new) == 0 &&
        !aus_library_note_imported (library, overlay->uuid, it->key, it->new, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
aus_rows_contradict (AusOwner owner, gconstpointer a, gconstpointer b)
{
  g_autoptr (GPtrArray) differences = aus_row_compare (owner, a, b);

  for (guint i = 0; i < differences->len; i++) {
    const AusDifference *it = differences->pdata[i];

    if (it->old != NULL && !is_field (it, AUS_FIELD_DATE) && may_replace (it))
      return TRUE;
  }
  return FALSE;
}

void
aus_row_take_known (AusOwner owner, gpointer into, gconstpointer from)
{
  g_autoptr (GPtrArray) known = aus_row_compare (owner, NULL, from);

  for (guint i = 0; i < known->len; i++)
    aus_row_set_value (into, ((AusDifference *) known->pdata[i])->key,
                       ((AusDifference *) known->pdata[i])->new);
}

AusFields
aus_row_list_known (AusOwner owner, gconstpointer row)
{
  AusFields known = 0;

  AUS_FOR_EACH_FIELD (field, owner)
    known |= aus_field_is_known (field, row) ? AUS_FIELD_BIT (field->id) : 0;
  return known;
}
