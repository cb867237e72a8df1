#include "aus-cohort-filter.h"

#include "aus-words.h"

static void
clear_pool (gpointer data)
{
  AusPool *pool = data;

  g_free (pool->column);
  g_free (pool->name);
  g_strfreev (pool->members);
}

static void
clear_criterion (gpointer data)
{
  AusCriterion *criterion = data;

  g_free (criterion->column);
  g_strfreev (criterion->values);
}

static void
clear_omission (gpointer data)
{
  AusOmission *omission = data;

  g_free (omission->key);
  g_free (omission->reason);
}

static void
release_pool (gpointer pool)
{
  g_atomic_rc_box_release_full (pool, clear_pool);
}

static void
release_criterion (gpointer criterion)
{
  g_atomic_rc_box_release_full (criterion, clear_criterion);
}

static void
release_omission (gpointer omission)
{
  g_atomic_rc_box_release_full (omission, clear_omission);
}

static gpointer
share (gconstpointer item, gpointer unused)
{
  return g_atomic_rc_box_acquire ((gpointer) item);
}

AusCohortFilter *
aus_cohort_filter_new (void)
{
  AusCohortFilter *filter = g_new0 (AusCohortFilter, 1);

  filter->min_age = filter->max_age = NAN;
  filter->patient_column = g_strdup ("patient");
  filter->pools = g_ptr_array_new_with_free_func (release_pool);
  filter->criteria = g_ptr_array_new_with_free_func (release_criterion);
  filter->omissions = g_ptr_array_new_with_free_func (release_omission);
  return filter;
}

AusCohortFilter *
aus_cohort_filter_copy (const AusCohortFilter *filter)
{
  AusCohortFilter *copy = g_memdup2 (filter, sizeof *filter);

  copy->diagnoses = g_strdupv (filter->diagnoses);
  copy->sexes = g_strdupv (filter->sexes);
  copy->devices = g_strdupv (filter->devices);
  copy->sites = g_strdupv (filter->sites);
  copy->patient_column = g_strdup (filter->patient_column);
  copy->pools = g_ptr_array_copy (filter->pools, share, NULL);
  copy->criteria = g_ptr_array_copy (filter->criteria, share, NULL);
  copy->omissions = g_ptr_array_copy (filter->omissions, share, NULL);
  return copy;
}

void
aus_cohort_filter_free (AusCohortFilter *filter)
{
  g_strfreev (filter->diagnoses);
  g_strfreev (filter->sexes);
  g_strfreev (filter->devices);
  g_strfreev (filter->sites);
  g_free (filter->patient_column);
  g_ptr_array_unref (filter->pools);
  g_ptr_array_unref (filter->criteria);
  g_ptr_array_unref (filter->omissions);
  g_free (filter);
}

gboolean
aus_list_has (const char *const *list, const char *text)
{
  for (guint i = 0; list[i] != NULL; i++)
    if (aus_words_same_but_case (list[i], text))
      return TRUE;
  return FALSE;
}

const AusPool *
aus_cohort_filter_find_pool (const AusCohortFilter *filter, const char *column, const char *member)
{
  for (guint i = 0; i < filter->pools->len; i++) {
    const AusPool *pool = filter->pools->pdata[i];
    if (g_ascii_strcasecmp (pool->column, column) == 0 &&
        aus_list_has ((const char *const *) pool->members, member))
      return pool;
  }
  return NULL;
}

const AusCriterion *
aus_cohort_filter_find_criterion (const AusCohortFilter *filter, const char *column)
{
  for (guint i = 0; i < filter->criteria->len; i++)
    if (g_str_equal (((const AusCriterion *) filter->criteria->pdata[i])->column, column))
      return filter->criteria->pdata[i];
  return NULL;
}

const AusOmission *
aus_cohort_filter_find_omission (const AusCohortFilter *filter, const char *key)
{
  for (guint i = 0; i < filter->omissions->len; i++)
    if (g_str_equal (((const AusOmission *) filter->omissions->pdata[i])->key, key))
      return filter->omissions->pdata[i];
  return NULL;
}

/* Puts a copy of @item where @old is, or at the end. */
static void
put (GPtrArray *list, gconstpointer old, gconstpointer item, gsize size)
{
  guint position = list->len;

  if (g_ptr_array_find (list, old, &position))
    g_ptr_array_remove_index (list, position);
  g_ptr_array_insert (list, (int) position, (gpointer) g_atomic_rc_box_dup (size, item));
}

void
aus_cohort_filter_pool (AusCohortFilter *filter, const char *column, const char *name,
                        const char *const *members)
{
  const AusPool *old = NULL;

  for (guint i = 0; i < filter->pools->len; i++) {
    const AusPool *pool = filter->pools->pdata[i];
    if (g_str_equal (pool->column, column) && aus_words_same_but_case (pool->name, name))
      old = pool;
  }
  put (filter->pools, old,
       &(AusPool){ g_strdup (column), g_strdup (name), g_strdupv ((GStrv) members) },
       sizeof (AusPool));
}

void
aus_cohort_filter_require (AusCohortFilter *filter, const char *column, const char *const *values,
                           double min, double max)
{
  put (filter->criteria, aus_cohort_filter_find_criterion (filter, column),
       &(AusCriterion){ g_strdup (column), g_strdupv ((GStrv) values), min, max },
       sizeof (AusCriterion));
}

void
aus_cohort_filter_omit (AusCohortFilter *filter, gboolean whole_patient, const char *key,
                        const char *reason)
{
  put (filter->omissions, aus_cohort_filter_find_omission (filter, key),
       &(AusOmission){ whole_patient, g_strdup (key), g_strdup (reason) }, sizeof (AusOmission));
}

gboolean
aus_criterion_is_open (const AusCriterion *criterion)
{
  return criterion->values == NULL && isnan (criterion->min) && isnan (criterion->max);
}

/* What @list, which may be NULL, is called once the @values have their new @names. */
static GStrv
dup_renamed (const AusCohortFilter *filter, const char *column, GStrv list,
             const char *const *values, const char *const *names)
{
  if (list == NULL)
    return NULL;

  GPtrArray *renamed = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (guint k = 0; list[k] != NULL; k++) {
    gboolean known = FALSE;
    for (guint i = 0; values[i] != NULL; i++) {
      const AusPool *pool = aus_cohort_filter_find_pool (filter, column, values[i]);
      if (!aus_words_same_but_case (list[k], values[i]) &&
          (pool == NULL || !aus_words_same_but_case (list[k], pool->name)))
        continue;
      known = TRUE;
      if (renamed->len == 0 || !aus_list_has ((const char *const *) renamed->pdata, names[i]))
        g_ptr_array_add (renamed, g_strdup (names[i]));
    }
    if (!known)
      g_ptr_array_add (renamed, g_strdup (list[k]));
  }
  return (GStrv) g_ptr_array_free (renamed, FALSE);
}

void
aus_cohort_filter_regroup (AusCohortFilter *filter, const char *column, const char *const *values,
                           const char *const *names)
{
  const AusCriterion *criterion = aus_cohort_filter_find_criterion (filter, column);
  const struct {
    const char *column;
    GStrv *list;
  } own[] = { { "diagnosis", &filter->diagnoses },
              { "sex", &filter->sexes },
              { "site", &filter->sites } };

  for (guint i = 0; i < G_N_ELEMENTS (own); i++) {
    if (g_str_equal (column, own[i].column)) {
      g_auto (GStrv) old = *own[i].list;

      *own[i].list = dup_renamed (filter, column, old, values, names);
    }
  }
  if (criterion != NULL) {
    g_auto (GStrv) renamed = dup_renamed (filter, column, criterion->values, values, names);
    aus_cohort_filter_require (filter, column, (const char *const *) renamed, criterion->min,
                               criterion->max);
  }
  for (guint i = filter->pools->len; i-- > 0;)
    if (g_str_equal (((const AusPool *) filter->pools->pdata[i])->column, column))
      g_ptr_array_remove_index (filter->pools, i);
  for (guint i = 0; values[i] != NULL; i++) {
    g_autoptr (GPtrArray) members = g_ptr_array_new_null_terminated (1, NULL, TRUE);
    for (guint k = 0; values[k] != NULL; k++)
      if (aus_words_same_but_case (names[k], names[i]))
        g_ptr_array_add (members, (char *) values[k]);
    if (members->pdata[0] == values[i])
      aus_cohort_filter_pool (filter, column, names[i], (const char *const *) members->pdata);
  }
}
