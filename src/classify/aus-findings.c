#include "aus-findings.h"

#include "aus-classify.h"
#include "aus-sound-choice.h"
#include "aus-text.h"

#define MOSTLY 0.75 /* of a sound in one phase, for it to be named after that phase */
#define MOMENT_S 0.01
#define LATE_FROM 0.5
/* Seven in ten of the screen's people were ill, so a lower probability is no sign of disease. */
#define CLEARLY_ABNORMAL 0.75
#define STRIDOR_FROM_HZ 500.0

typedef struct {
  const AusResults *results;
  const AusLabels *labels;
  const AusLabels *suggestions; /* NULL where the sounds were not judged */
  GPtrArray *findings;
} Source;

static void
finding_free (gpointer data)
{
  AusFinding *finding = data;
  g_free (finding->text);
  g_free (finding->detail);
  aus_labels_unref (finding->spans);
  g_free (finding);
}

/* Takes @text and @detail. */
static AusFinding *
add (const Source *source, AusFindingKind kind, char *text, char *detail)
{
  AusFinding *finding = g_new0 (AusFinding, 1);
  finding->kind = kind;
  finding->text = text;
  finding->detail = detail;
  finding->spans = aus_labels_new ();
  finding->sound = AUS_LABEL_OTHER;
  finding->inspiratory = NAN;
  g_ptr_array_add (source->findings, finding);
  return finding;
}

/* For how long the @spans lie in phases of this @state. A point counts as a moment. */
static double
measure_in_phases (const AusLabels *spans, const AusLabels *phases, AusLabelState state)
{
  double total_s = 0;

  for (guint i = 0, first = 0; phases != NULL && i < spans->n; i++) {
    AusLabel span = { spans->items[i].start_s,
                      fmax (spans->items[i].end_s, spans->items[i].start_s + MOMENT_S) };

    while (first < phases->n && phases->items[first].end_s <= span.start_s)
      first++;
    for (const AusLabel *it = phases->items + first;
         it < phases->items + phases->n && it->start_s < span.end_s; it++)
      if (it->state == state &&
          (it->kind == AUS_LABEL_INSPIRATION || it->kind == AUS_LABEL_EXPIRATION))
        total_s += aus_label_overlap (it, &span);
  }
  return total_s;
}

/* A person's finding does not borrow its phase from the program's guess. */
static double
vouch_for_phase (const Source *source, const AusLabels *spans, double inspiratory)
{
  if (isnan (inspiratory) || !aus_sounds_are_confirmed (spans))
    return inspiratory;

  double marked_s = measure_in_phases (spans, source->labels, AUS_LABEL_ACCEPTED);
  double guessed_s = measure_in_phases (spans, source->results->suggestions, AUS_LABEL_SUGGESTED);

  return marked_s >= MOSTLY * (marked_s + guessed_s) ? inspiratory : NAN;
}

/* What is measured of a confirmed sound leaves these out. */
static guint
count_undecided (const Source *source, const AusFinding *finding)
{
  g_autoptr (AusLabels) offered = aus_sounds_choose (
      NULL, source->suggestions,
      finding->kind == AUS_FINDING_CRACKLES ? AUS_CRACKLE_KINDS : AUS_KIND_BIT (finding->sound));

  return offered->n;
}

static void
add_sound (const Source *source, AusFindingKind kind, const AusLabels *spans, double inspiratory,
           char *text, char *detail)
{
  AusFinding *finding = add (source, kind, text, detail);

  aus_labels_add_many (finding->spans, spans->items, spans->n);
  finding->confirmed = aus_sounds_are_confirmed (spans);
  finding->model = finding->confirmed ? NULL : "sounds";
  finding->abnormal = TRUE;
  finding->inspiratory = inspiratory;
  finding->sound = kind == AUS_FINDING_CRACKLES ? AUS_LABEL_CRACKLE : spans->items[0].kind;

  guint n = finding->confirmed ? count_undecided (source, finding) : 0;

  if (n > 0) {
    /* Translators: %s is such as “18 % of the breathing”. */
    finding->detail =
        g_strdup_printf (ngettext ("%s, not counting %u more that is only suggested",
                                   "%s, not counting %u more that are only suggested", n),
                         detail, n);
    g_free (detail);
  }
}

static AusLabels *
choose (const Source *source, guint kinds)
{
  return aus_sounds_choose (source->labels, source->suggestions, kinds);
}

/* A stored reason, which may be a phrase, as a line of its own. */
static char *
dup_reason (const char *reason)
{
  return aus_capitalize (aus_translate (reason));
}

static char *
dup_times_heard (const AusLabels *spans)
{
  return g_strdup_printf (ngettext ("heard %u time", "heard %u times", spans->n), spans->n);
}

static char *
dup_extent (const Source *source, const char *share_key, const AusLabels *spans)
{
  double share = aus_results_get (source->results, share_key);
  if (!(share > 0))
    return dup_times_heard (spans);
  return g_strdup_printf (_ ("%.0f %% of the breathing"), MAX (100 * share, 1));
}

static void
add_wheeze (const Source *source, const AusLabels *spans)
{
  double expiratory =
      1 - vouch_for_phase (source, spans,
                           1 - aus_results_get (source->results, "wheeze_expiratory_share"));
  double pitch_hz = aus_results_get (source->results, "wheeze_pitch");
  const char *name = isnan (expiratory)         ? _ ("Wheeze")
                     : expiratory >= MOSTLY     ? _ ("Expiratory wheeze")
                     : expiratory <= 1 - MOSTLY ? _ ("Inspiratory wheeze")
                                                : _ ("Wheeze in both phases");
  char *text = isnan (pitch_hz)
                   ? g_strdup (name)
                   /* Translators: %s is a finding, such as “Expiratory wheeze”. */
                   : g_strdup_printf (_ ("%s, about %.0f Hz"), name, 10 * round (pitch_hz / 10));
  double polyphonic = aus_results_get (source->results, "wheeze_polyphonic_share");
  g_autofree char *share = dup_extent (source, "wheeze_share", spans);
  g_autofree char *extent = g_strjoin (", ", share,
                                       isnan (polyphonic)      ? NULL
                                       : polyphonic >= 1 / 3.0 ? _ ("polyphonic")
                                                               : _ ("monophonic"),
                                       NULL);
  gboolean like_stridor =
      !aus_sounds_are_confirmed (spans) && expiratory <= 1 - MOSTLY && pitch_hz >= STRIDOR_FROM_HZ;
  add_sound (source, AUS_FINDING_WHEEZE, spans, 1 - expiratory, text,
             like_stridor
                 /* Translators: %s is such as “18 % of the breathing”. */
                 ? g_strdup_printf (_ ("%s. It may be stridor: listen over the neck."), extent)
                 : g_steal_pointer (&extent));
}

static void
add_tones (const Source *source)
{
  g_autoptr (AusLabels) stridor = choose (source, AUS_KIND_BIT (AUS_LABEL_STRIDOR));
  g_autoptr (AusLabels) wheezes = choose (source, AUS_KIND_BIT (AUS_LABEL_WHEEZE));
  g_autoptr (AusLabels) rhonchi = choose (source, AUS_KIND_BIT (AUS_LABEL_RHONCHI));
  if (stridor->n > 0)
    add_sound (source, AUS_FINDING_STRIDOR, stridor, NAN, g_strdup (_ ("Stridor")),
               dup_times_heard (stridor));
  /* Beside a confirmed stridor the values are the stridor's, and say nothing of other wheezes. */
  if (wheezes->n > 0 && (aus_sounds_are_confirmed (wheezes) || stridor->n == 0))
    add_wheeze (source, wheezes);
  if (rhonchi->n > 0)
    add_sound (source, AUS_FINDING_RHONCHI, rhonchi, NAN, g_strdup (_ ("Rhonchi")),
               dup_extent (source, "rhonchi_share", rhonchi));
}

static const char *
name_crackles (const AusLabels *spans)
{
  guint n_fine = aus_labels_count (spans, AUS_LABEL_FINE_CRACKLE, spans->items[0].state);
  guint n_coarse = aus_labels_count (spans, AUS_LABEL_COARSE_CRACKLE, spans->items[0].state);
  if (n_fine > 0 && n_coarse > 0 && aus_sounds_are_confirmed (spans))
    return _ ("Fine and coarse crackles");
  if (3 * n_fine >= 2 * spans->n)
    return _ ("Fine crackles");
  return 3 * n_coarse >= 2 * spans->n ? _ ("Coarse crackles") : _ ("Crackles");
}

static char *
dup_crackles_text (const AusResults *results, const char *name, double inspiratory)
{
  if (isnan (inspiratory))
    return g_strdup (name);
  if (inspiratory <= 1 - MOSTLY)
    /* Translators: here and below, %s is a finding, such as “Fine crackles”. */
    return g_strdup_printf (_ ("%s in expiration"), name);
  if (inspiratory < MOSTLY)
    return g_strdup_printf (_ ("%s in both phases"), name);
  if (aus_results_get (results, "crackle_timing") < LATE_FROM)
    return g_strdup_printf (_ ("%s, early in inspiration"), name);
  return g_strdup_printf (_ ("%s, late in inspiration"), name);
}

static void
add_crackles (const Source *source)
{
  g_autoptr (AusLabels) spans = choose (source, AUS_CRACKLE_KINDS);
  if (spans->n == 0)
    return;
  double per_breath = aus_results_get (source->results, "crackles_per_breath");
  double inspiratory = vouch_for_phase (
      source, spans, aus_results_get (source->results, "crackle_inspiratory_share"));
  guint n = per_breath > 0 ? (guint) lround (per_breath) : 0;
  add_sound (source, AUS_FINDING_CRACKLES, spans, inspiratory,
             dup_crackles_text (source->results, name_crackles (spans), inspiratory),
             n > 0 ? g_strdup_printf (
                         ngettext ("about %u crackle a breath", "about %u crackles a breath", n), n)
                   : dup_times_heard (spans));
}

static void
add_other_sounds (const Source *source)
{
  AUS_FOR_EACH_SOUND (sound) {
    g_autoptr (AusLabels) spans = choose (source, AUS_KIND_BIT (sound->kind));

    if (!sound->detected && spans->n > 0)
      add_sound (source, AUS_FINDING_OTHER_SOUND, spans, NAN, g_strdup (_ (sound->name)),
                 dup_times_heard (spans));
  }
}

static const AusFinding *
find_kind (const GPtrArray *findings, AusFindingKind first, AusFindingKind last)
{
  for (guint i = 0; i < findings->len; i++) {
    const AusFinding *finding = findings->pdata[i];

    if (finding->kind >= first && finding->kind <= last)
      return finding;
  }
  return NULL;
}

static gboolean
has_sound (const GPtrArray *findings)
{
  return find_kind (findings, AUS_FINDING_STRIDOR, AUS_FINDING_OTHER_SOUND) != NULL;
}

static gboolean
is_clearly_abnormal (const AusClassification *screen)
{
  return g_str_equal (screen->label, "abnormal") &&
         aus_classification_get_probability (screen) >= CLEARLY_ABNORMAL;
}

/* A sound cannot show health, so the screen says only what was or was not heard. */
static char *
dup_screen_answer (const GPtrArray *findings, const AusClassification *screen)
{
  if (has_sound (findings) && is_clearly_abnormal (screen))
    return g_strdup_printf (_ ("Abnormal sounds (%.0f\u00a0%%)"),
                            MIN (100 * aus_classification_get_probability (screen), 99));
  if (!has_sound (findings) && !g_str_equal (screen->label, "abnormal"))
    return g_strdup (_ ("No abnormal sound heard"));
  return g_strdup (_ ("Inconclusive"));
}

static void
add_screen (const Source *source)
{
  const AusClassification *screen = aus_results_lookup_classification (source->results, "screen");
  if (!screen || !screen->label || screen->experimental || aus_sounds_are_ruled_on (source->labels))
    return;
  g_autofree char *answer = dup_screen_answer (source->findings, screen);
  AusFinding *finding =
      add (source, AUS_FINDING_SCREEN, g_strdup_printf (_ ("Screening: %s"), answer),
           g_strdup (_ ("From the sound alone; not a diagnosis")));
  finding->model = "screen";
  finding->abnormal = has_sound (source->findings) && is_clearly_abnormal (screen);
}

static void
add_breathing_rate (const Source *source)
{
  const AusValue *rate = aus_results_lookup (source->results, "respiratory_rate");
  if (!rate || rate->missing)
    return;
  guint n = (guint) lround (rate->value);
  AusFinding *finding =
      add (source, AUS_FINDING_BREATHING_RATE,
           g_strdup_printf (ngettext ("%u breath a minute", "%u breaths a minute", n), n), NULL);
  finding->confirmed =
      !rate->provisional &&
      aus_labels_count (source->labels, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED) > 1;
  finding->model = finding->confirmed ? NULL : "phases";
}

static void
add_quality (const Source *source)
{
  static const char *const texts[] = { [AUS_QUALITY_GOOD] = N_ ("Quality: good"),
                                       [AUS_QUALITY_FAIR] = N_ ("Quality: fair"),
                                       [AUS_QUALITY_POOR] = N_ ("Quality: poor") };
  const AusResults *results = source->results;
  if (results->quality != AUS_QUALITY_UNKNOWN)
    add (source, AUS_FINDING_QUALITY, g_strdup (_ (texts[results->quality])),
         dup_reason (results->quality_reason))
        ->model = "quality";
}

GPtrArray *
aus_findings_new (const AusResults *results, const AusLabels *labels)
{
  Source source = { results, labels, NULL, g_ptr_array_new_with_free_func (finding_free) };
  if (results && results->excluded) {
    add (&source, AUS_FINDING_EXCLUDED, g_strdup (_ ("Left out of the analysis")),
         dup_reason (results->excluded));
    return source.findings;
  }

  const AusValue *judged = results ? aus_results_lookup (results, "wheeze_evidence") : NULL;
  if (results && !(judged && judged->missing))
    source.suggestions = results->suggestions;
  add_tones (&source);
  add_crackles (&source);
  gboolean clear = source.findings->len == 0;
  add_other_sounds (&source);
  if (!results)
    return source.findings;

  if (judged && judged->missing)
    add (&source, AUS_FINDING_NOT_JUDGED,
         g_strdup (clear ? _ ("Not searched for wheeze or crackles")
                         : _ ("Not searched for further sounds")),
         dup_reason (judged->missing))
        ->model = "sounds";
  else if (judged && clear)
    add (&source, AUS_FINDING_CLEAR, g_strdup (_ ("No wheeze or crackles found")), NULL)->model =
        "sounds";
  add_screen (&source);
  add_breathing_rate (&source);
  add_quality (&source);

  char *detector = judged && !judged->missing ? aus_findings_dup_detector (results) : NULL;

  if (detector != NULL)
    add (&source, AUS_FINDING_DETECTOR, detector, NULL)->model = "taught";
  return source.findings;
}

gboolean
aus_finding_is_sound (const AusFinding *finding)
{
  return finding->kind >= AUS_FINDING_STRIDOR && finding->kind <= AUS_FINDING_OTHER_SOUND;
}

char *
aus_findings_dup_answer (const GPtrArray *findings, const AusClassification *classification)
{
  if (!g_str_equal (classification->model, "screen") || classification->label == NULL)
    return aus_classification_dup_text (classification);
  if (find_kind (findings, AUS_FINDING_SCREEN, AUS_FINDING_SCREEN) != NULL)
    return dup_screen_answer (findings, classification);
  return aus_classification_dup_text (
      &(AusClassification){ .abstained = (char *) AUS_RULED_ON_REASON });
}

char *
aus_findings_dup_detector (const AusResults *results)
{
  const char *mark = results != NULL && results->stamp != NULL
                         ? strstr (results->stamp, AUS_STAMP_DETECTOR)
                         : NULL;

  /* Translators: %s is its name, such as “2026-03-02-5f3a”. */
  return mark != NULL ? g_strdup_printf (_ ("Judged by the taught detector %s"),
                                         mark + strlen (AUS_STAMP_DETECTOR))
                      : NULL;
}
