#include "aus-results.h"

static const char *const quality_keys[] = { "", "good", "fair", "poor" };

const char *
aus_quality_get_key (AusQuality quality)
{
  return quality_keys[quality];
}

AusQuality
aus_quality_from_key (const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (quality_keys); i++)
    if (g_strcmp0 (quality_keys[i], key) == 0)
      return i;
  return AUS_QUALITY_UNKNOWN;
}

const char *
aus_quality_get_name (AusQuality quality)
{
  const char *names[] = { C_ ("quality", "unknown"), C_ ("quality", "good"), C_ ("quality", "fair"),
                          C_ ("quality", "poor") };
  return names[quality];
}

static void
free_classification (gpointer data)
{
  AusClassification *classification = data;

  g_free (classification->model);
  g_free (classification->label);
  g_free (classification->abstained);
  g_strfreev (classification->classes);
  g_free (classification->probabilities);
  g_free (classification);
}

AusResults *
aus_results_new (void)
{
  AusResults *results = g_atomic_rc_box_new0 (AusResults);

  results->values = g_array_new (FALSE, FALSE, sizeof (AusValue));
  results->classifications = g_ptr_array_new_with_free_func (free_classification);
  results->warnings = g_ptr_array_new_with_free_func (g_free);
  results->suggestions = aus_labels_new ();
  return results;
}

AusResults *
aus_results_ref (const AusResults *results)
{
  return g_atomic_rc_box_acquire ((AusResults *) results);
}

static void
clear_results (gpointer data)
{
  AusResults *results = data;

  g_array_unref (results->values);
  g_ptr_array_unref (results->classifications);
  g_ptr_array_unref (results->warnings);
  aus_labels_unref (results->suggestions);
  g_free (results->quality_reason);
  g_free (results->excluded);
  g_free (results->stamp);
}

void
aus_results_unref (AusResults *results)
{
  g_atomic_rc_box_release_full (results, clear_results);
}

static AusValue *
find_value (const AusResults *results, const char *key)
{
  for (guint i = 0; results != NULL && i < results->values->len; i++) {
    AusValue *value = &g_array_index (results->values, AusValue, i);
    if (value->key[0] == key[0] && strcmp (value->key, key) == 0)
      return value;
  }
  return NULL;
}

static void
put_value (AusResults *results, const char *key, double number, const char *missing)
{
  AusValue value = { g_intern_string (key), number, g_intern_string (missing), FALSE };
  AusValue *old = find_value (results, key);

  if (old != NULL)
    *old = value;
  else
    g_array_append_val (results->values, value);
}

void
aus_results_set (AusResults *results, const char *key, double value)
{
  if (isfinite (value))
    put_value (results, key, value, NULL);
  else
    put_value (results, key, NAN, N_ ("not defined for this sound"));
}

void
aus_results_set_missing (AusResults *results, const char *key, const char *reason)
{
  g_return_if_fail (reason != NULL);
  put_value (results, key, NAN, reason);
}

void
aus_results_mark_provisional (AusResults *results, const char *key)
{
  AusValue *value = find_value (results, key);

  if (value != NULL && value->missing == NULL)
    value->provisional = TRUE;
}

const AusValue *
aus_results_lookup (const AusResults *results, const char *key)
{
  return find_value (results, key);
}

double
aus_results_get (const AusResults *results, const char *key)
{
  const AusValue *value = find_value (results, key);
  return value != NULL ? value->value : NAN;
}

void
aus_results_warn (AusResults *results, const char *message)
{
  if (!g_ptr_array_find_with_equal_func (results->warnings, message, g_str_equal, NULL))
    g_ptr_array_add (results->warnings, g_strdup (message));
}

AusClassification *
aus_results_add_classification (AusResults *results, const char *model)
{
  AusClassification *classification = g_new0 (AusClassification, 1);

  classification->model = g_strdup (model);
  g_ptr_array_add (results->classifications, classification);
  return classification;
}

const AusClassification *
aus_results_lookup_classification (const AusResults *results, const char *model)
{
  for (guint i = 0; results != NULL && i < results->classifications->len; i++) {
    const AusClassification *classification = results->classifications->pdata[i];
    if (g_str_equal (classification->model, model))
      return classification;
  }
  return NULL;
}

gboolean
aus_results_has (const AusResults *results, const char *key)
{
  const AusValue *value = aus_results_lookup (results, key);

  return value != NULL && g_strcmp0 (value->missing, AUS_NOT_MEASURED) != 0;
}

char *
aus_results_dup_provisional (const AusResults *results)
{
  GString *keys = g_string_new (NULL);

  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);

    if (value->provisional)
      g_string_append_printf (keys, "%s%s", keys->len > 0 ? " " : "", value->key);
  }
  return g_string_free (keys, FALSE);
}
