#include "aus-site-findings.h"

#include "aus-text.h"

#define NORMAL "normal"

/* By a bit for inspiration and one for expiration. */
static const char *const phase_keys[] = { NULL, "in", "ex", "both" };

static guint
get_phases (const AusSiteFinding *finding, AusLabelKind kind)
{
  return (finding->inspiratory >> kind & 1) | (finding->expiratory >> kind & 1) << 1;
}

guint
aus_kinds_to_families (guint kinds)
{
  guint families = 0;

  AUS_FOR_EACH_KIND_IN (kind, kinds) {
    families |= AUS_KIND_BIT (aus_label_kind_get_family (kind));
  }
  return families;
}

char *
aus_site_finding_dup_key (const AusSiteFinding *finding)
{
  GString *text = g_string_new (finding->sounds == 0 ? NORMAL : NULL);

  AUS_FOR_EACH_KIND_IN (kind, finding->sounds) {
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", aus_label_kind_get_key (kind));
    if (get_phases (finding, kind) != 0)
      g_string_append_printf (text, "/%s", phase_keys[get_phases (finding, kind)]);
  }
  return g_string_free (text, FALSE);
}

char *
aus_site_finding_dup_sound (const AusSiteFinding *finding, AusLabelKind kind)
{
  g_autofree char *name = g_utf8_strdown (aus_label_kind_get_name (kind), -1);

  switch (get_phases (finding, kind)) {
  case 1:
    /* Translators: here and below, %s is a sound, such as “wheeze”. */
    return g_strdup_printf (_ ("inspiratory %s"), name);
  case 2:
    return g_strdup_printf (_ ("expiratory %s"), name);
  case 3:
    return g_strdup_printf (_ ("inspiratory and expiratory %s"), name);
  default:
    return g_steal_pointer (&name);
  }
}

char *
aus_site_finding_dup_name (const AusSiteFinding *finding)
{
  g_autoptr (GString) text = g_string_new (NULL);

  AUS_FOR_EACH_KIND_IN (kind, finding->sounds) {
    g_autofree char *sound = aus_site_finding_dup_sound (finding, kind);

    g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", sound);
  }
  return text->len > 0 ? aus_capitalize (text->str) : g_strdup (C_ ("finding", "Normal"));
}

char *
aus_site_finding_dup_brief (const AusSiteFinding *finding)
{
  const char *in = aus_label_kind_get_abbreviation (AUS_LABEL_INSPIRATION);
  const char *ex = aus_label_kind_get_abbreviation (AUS_LABEL_EXPIRATION);
  GString *text = g_string_new (NULL);

  AUS_FOR_EACH_KIND_IN (kind, finding->sounds) {
    guint phases = get_phases (finding, kind);

    g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "",
                            aus_label_kind_get_name (kind));
    if (phases != 0)
      g_string_append_printf (text, " (%s%s%s)", phases & 1 ? in : "", phases == 3 ? "+" : "",
                              phases & 2 ? ex : "");
  }
  return g_string_free (text, FALSE);
}

static gboolean
parse_sound (const char *word, AusSiteFinding *finding)
{
  g_auto (GStrv) parts = g_strsplit (word, "/", 2);
  AusLabelKind kind;

  if (parts[0] == NULL || !aus_label_kind_from_key (parts[0], &kind) ||
      aus_label_kind_get_info (aus_label_kind_get_family (kind))->rank == 0)
    return FALSE;
  finding->sounds |= AUS_KIND_BIT (kind);
  for (guint phases = 1; phases < G_N_ELEMENTS (phase_keys); phases++) {
    if (g_strcmp0 (parts[1], phase_keys[phases]) == 0) {
      finding->inspiratory |= (phases & 1) << kind;
      finding->expiratory |= (phases >> 1) << kind;
    }
  }
  return TRUE;
}

/* Words that are not understood must not pass for a normal site. */
static gboolean
parse_finding (const char *text, AusSiteFinding *finding)
{
  g_auto (GStrv) halves = g_strsplit (text, ":", 2);
  gboolean understood = FALSE;

  if (g_strv_length (halves) < 2 || !aus_site_parse (halves[0], &finding->site) ||
      !aus_site_is_known (finding->site))
    return FALSE;

  g_auto (GStrv) words = g_strsplit (halves[1], " ", -1);

  for (char **word = words; *word != NULL; word++)
    understood |= g_str_equal (*word, NORMAL) || parse_sound (*word, finding);
  return understood;
}

GArray *
aus_site_findings_parse (const char *text)
{
  GArray *findings = g_array_new (FALSE, FALSE, sizeof (AusSiteFinding));
  g_auto (GStrv) parts = g_strsplit (text != NULL ? text : "", ";", -1);

  for (char **part = parts; *part != NULL; part++) {
    AusSiteFinding finding = { 0 };

    if (parse_finding (*part, &finding))
      aus_site_findings_put (findings, finding);
  }
  return findings;
}

char *
aus_site_findings_dup_text (const GArray *findings)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++) {
    const AusSiteFinding *finding = &g_array_index (findings, AusSiteFinding, i);
    g_autofree char *key = aus_site_finding_dup_key (finding);

    g_string_append_printf (text, "%s%s: %s", i > 0 ? "; " : "", aus_site_get_key (finding->site),
                            key);
  }
  return g_string_free (text, findings->len == 0);
}

/* Where the finding of @site is, or would go. */
static guint
find_position (const GArray *findings, AusSite site)
{
  guint i = 0;

  while (i < findings->len &&
         aus_site_compare (g_array_index (findings, AusSiteFinding, i).site, site) < 0)
    i++;
  return i;
}

const AusSiteFinding *
aus_site_findings_lookup (const GArray *findings, AusSite site)
{
  guint i = find_position (findings, site);

  return i < findings->len &&
                 aus_site_equal (g_array_index (findings, AusSiteFinding, i).site, site)
             ? &g_array_index (findings, AusSiteFinding, i)
             : NULL;
}

void
aus_site_findings_remove (GArray *findings, AusSite site)
{
  if (aus_site_findings_lookup (findings, site) != NULL)
    g_array_remove_index (findings, find_position (findings, site));
}

void
aus_site_findings_put (GArray *findings, AusSiteFinding finding)
{
  aus_site_findings_remove (findings, finding.site);
  g_array_insert_val (findings, find_position (findings, finding.site), finding);
}
