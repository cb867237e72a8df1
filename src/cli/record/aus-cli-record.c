#include "aus-capture.h"
#include "aus-cli-library.h"
#include "aus-cli.h"
#include "aus-identity.h"
#include "aus-input-memory.h"
#include "aus-library-patients.h"
#include "aus-meter.h"
#include "aus-roster.h"
#include "aus-take-writer.h"
#include "aus-text.h"

typedef struct {
  char *patient, *seconds, *device, *stethoscope, *filter_mode, *bronchodilator;
  GStrv sites;
  int channel;
  gboolean list, new_patient;
} Options;

static void
options_clear (Options *options)
{
  g_free (options->patient);
  g_free (options->seconds);
  g_free (options->device);
  g_free (options->stethoscope);
  g_free (options->filter_mode);
  g_free (options->bronchodilator);
  g_strfreev (options->sites);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static int
list_inputs (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) inputs = aus_inputs_list ();

  if (aus_inputs_choose (inputs, NULL, &error) == NULL)
    return aus_cli_fail (error);
  for (guint i = 0; i < inputs->len; i++) {
    const AusInput *input = inputs->pdata[i];
    aus_cli_print ("%s\t%s\n", input->id, input->name);
  }
  return AUS_EXIT_OK;
}

/* Leaves n_channels 0 where no site was given. */
static int
read_plan (const Options *options, AusTakePlan *plan)
{
  if (options->patient == NULL || *g_strstrip (options->patient) == '\0')
    return aus_cli_usage_error (_ ("expected %s"), "--patient ID");
  if (options->seconds == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "--seconds N");
  if (!aus_parse_number (options->seconds, &plan->seconds) || plan->seconds <= 0 ||
      plan->seconds > AUS_AUDIO_MAX_DURATION_S)
    return aus_cli_usage_error (_ ("--seconds takes a number above 0, up to %d"),
                                AUS_AUDIO_MAX_DURATION_S);
  if (options->channel < 0 || options->channel > AUS_MAX_CHANNELS)
    return aus_cli_usage_error (_ ("--channel takes a number from 1 to %d"), AUS_MAX_CHANNELS);
  if (options->bronchodilator != NULL) {
    plan->bronchodilator = aus_bronchodilator_from_key (options->bronchodilator);
    if (plan->bronchodilator == AUS_BRONCHODILATOR_NONE)
      return aus_cli_usage_error (_ ("--bronchodilator takes before or after"));
  }
  for (char **site = options->sites; site != NULL && *site != NULL; site++) {
    if (plan->n_channels == AUS_MAX_CHANNELS)
      return aus_cli_usage_error (_ ("a recording has at most %d sites"), AUS_MAX_CHANNELS);
    if (!aus_site_parse (*site, &plan->sites[plan->n_channels++]))
      return aus_cli_usage_error (_ ("unknown site “%s”: write it like left-posterior-upper"),
                                  *site);
  }
  return AUS_EXIT_OK;
}

static const AusInput *
choose_input (const GPtrArray *inputs, const char *wanted, GError **error)
{
  g_autofree char *last = wanted == NULL ? aus_input_memory_dup_input () : NULL;
  const AusInput *input = aus_inputs_lookup (inputs, last);

  if (input != NULL)
    return input;
  input = aus_inputs_choose (inputs, wanted, error);
  if (input != NULL && last != NULL)
    aus_cli_warn (_ ("“%s”, which was used last, is not connected; recording from “%s”"), last,
                  input->name);
  return input;
}

static void
apply_profile (const Options *options, AusInputProfile *profile, guint n_channels,
               AusTakePlan *plan)
{
  if (options->stethoscope != NULL)
    aus_set_text (&profile->stethoscope, options->stethoscope);
  if (options->filter_mode != NULL)
    aus_set_text (&profile->filter_mode, options->filter_mode);
  plan->stethoscope = profile->stethoscope;
  plan->filter_mode = profile->filter_mode;

  if (options->channel > 0) {
    plan->first_channel = options->channel;
    plan->n_channels = MAX (plan->n_channels, 1);
    if (plan->n_channels == 1)
      profile->channel = options->channel;
  } else {
    plan->first_channel = plan->n_channels == 1 ? MIN (profile->channel, n_channels) : 1;
    if (plan->n_channels == 0)
      plan->n_channels = n_channels;
  }
}

/* Until the take is full or Ctrl+C ends it. Each kind of fault is told once, when it shows. */
static gboolean
run_take (AusCapture *capture, AusTakeWriter *writer, const AusTakePlan *plan, GError **error)
{
  const AusProgress *progress = aus_cli_get_progress ();
  AusMeter meter = { 0 };
  guint told = 1u << AUS_METER_FINE;

  while (!aus_take_writer_is_full (writer)) {
    g_autofree char *advice = NULL;
    AusFrames frames;
    gsize n_spoiled;

    if (!aus_capture_read (capture, &frames, &n_spoiled, error) ||
        !aus_take_writer_push (writer, &frames, n_spoiled, error))
      return FALSE;
    aus_meter_push (&meter, &frames);

    guint fault = 1u << aus_meter_check (&meter, plan->first_channel, plan->n_channels, &advice);
    if ((told & fault) == 0)
      aus_cli_warn ("%s", advice);
    told |= fault;

    g_autofree char *level = g_strdup_printf (_ ("Recording, peak %.0f dB"),
                                              aus_meter_get_db (&meter, plan->first_channel));
    if (!aus_progress_report (progress, aus_take_writer_get_seconds (writer) / plan->seconds, level,
                              NULL))
      break;
  }
  return TRUE;
}

/* One who is new has no id yet. */
static AusPatient *
find_patient (AusLibrary *library, const Options *options, GError **error)
{
  g_autoptr (AusRoster) roster = aus_roster_load (library, error);
  g_autoptr (AusPatient) fresh = aus_patient_new (options->patient);

  if (roster == NULL)
    return NULL;

  const AusPatient *known = aus_roster_find (roster, options->patient);
  if (known != NULL && (!options->new_patient || g_str_equal (known->identifier, options->patient)))
    return aus_patient_copy (known);

  g_autofree char *warning =
      options->new_patient ? NULL : aus_roster_dup_double_warning (roster, fresh);
  if (warning == NULL)
    return g_steal_pointer (&fresh);
  g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_EXISTS,
               _ ("The library has no patient “%s”. %s Give that identifier, or --new-patient."),
               options->patient, warning);
  return NULL;
}

static int
record (AusLibrary *library, const AusInput *input, AusPatient *patient, const Options *options,
        AusTakePlan *plan)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusInputProfile) profile = aus_input_profile_load (input->id);
  g_autoptr (AusCapture) capture = aus_capture_open (input, &error);

  /* A take that cannot begin adds no patient. */
  g_autoptr (AusTransaction) adding = capture != NULL ? aus_library_begin (library, &error) : NULL;
  if (adding == NULL || (patient->id == 0 && !aus_library_put_patient (library, patient, &error)))
    return aus_cli_fail (error);
  plan->patient = patient->id;
  apply_profile (options, profile, aus_capture_get_format (capture).n_channels, plan);

  g_autoptr (AusTakeWriter) writer =
      aus_take_writer_new (library, plan, aus_capture_get_format (capture), &error);
  if (writer == NULL || !aus_transaction_commit (adding, &error))
    return aus_cli_fail (error);
  aus_input_profile_save (input->id, profile, NULL);

  g_autoptr (GError) interruption = NULL;
  run_take (capture, writer, plan, &interruption);
  g_clear_pointer (&capture, aus_capture_close);

  g_autoptr (AusTakeOutcome) outcome = aus_take_writer_finish (writer, &error);
  if (interruption != NULL && (error == NULL || error->domain != interruption->domain))
    aus_cli_fail (interruption);
  if (outcome == NULL)
    return aus_cli_fail (error);

  g_autofree char *length = aus_format_clock (outcome->recording->duration_s, 1);
  g_autofree char *verdict = aus_take_outcome_dup_text (outcome);
  g_autofree char *title = aus_patient_dup_title (patient);
  /* Translators: a length such as 0:15.0, the input's name, and the patient. */
  aus_cli_print (_ ("Saved %s from “%s” for patient %s.\n"), length, input->name, title);
  aus_cli_print ("%s\n", verdict);
  return interruption != NULL ? AUS_EXIT_FAILED : AUS_EXIT_OK;
}

int
aus_cli_record (int argc, char **argv)
{
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "patient", 0, 0, G_OPTION_ARG_STRING, &options.patient,
      N_ ("Whose recording it is; a new identifier adds a patient"), "ID" },
    { "new-patient", 0, 0, G_OPTION_ARG_NONE, &options.new_patient,
      N_ ("Add the patient even though another has nearly this identifier"), NULL },
    { "seconds", 0, 0, G_OPTION_ARG_STRING, &options.seconds,
      N_ ("How long to record; Ctrl+C stops sooner and keeps the sound"), "N" },
    { "site", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.sites,
      N_ ("Where on the chest; give it once for each channel"), "SITE" },
    { "device", 0, 0, G_OPTION_ARG_STRING, &options.device,
      N_ ("The input, by its name or a part of it"), "NAME" },
    { "channel", 0, 0, G_OPTION_ARG_INT, &options.channel,
      N_ ("The channel of the input that the first site is on"), "N" },
    { "stethoscope", 0, 0, G_OPTION_ARG_STRING, &options.stethoscope,
      N_ ("Its make and model, remembered with the input"), "NAME" },
    { "filter-mode", 0, 0, G_OPTION_ARG_STRING, &options.filter_mode,
      N_ ("Its filter mode, remembered with the input"), "bell|diaphragm|extended" },
    { "bronchodilator", 0, 0, G_OPTION_ARG_STRING, &options.bronchodilator,
      N_ ("Record into the visit before or after a bronchodilator"), "before|after" },
    { "list-devices", 0, 0, G_OPTION_ARG_NONE, &options.list, N_ ("List the inputs") },
    { NULL },
  };
  AusTakePlan plan = { 0 };

  if (!aus_cli_parse (&argc, &argv, "--patient ID --seconds N", entries, 0, 0))
    return AUS_EXIT_USAGE;
  if (options.list)
    return list_inputs ();
  if (read_plan (&options, &plan) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) inputs = aus_inputs_list ();
  const AusInput *input = choose_input (inputs, options.device, &error);
  g_autoptr (AusPatient) patient = input != NULL ? find_patient (library, &options, &error) : NULL;
  if (patient == NULL)
    return aus_cli_fail (error);
  return record (library, input, patient, &options, &plan);
}
