#include "aus-cli-detector.h"
#include "aus-cli.h"
#include "aus-process.h"
#include "aus-text-file.h"
#include "aus-text.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>

typedef struct {
  const char *name;
  const char *verb; /* the second word, or NULL */
  AusCliRun *run;
  const char *summary;
} Command;

static const Command commands[] = {
  { "analyze", NULL, aus_cli_analyze, N_ ("Compute the indices of audio files") },
  { "indices", NULL, aus_cli_indices, N_ ("List and explain the indices") },
  { "plot", NULL, aus_cli_plot, N_ ("Draw a figure of an audio file") },
  { "labels", "show", aus_cli_labels_show, N_ ("Print a label file") },
  { "labels", "convert", aus_cli_labels_convert, N_ ("Write a label file in another format") },
  { "labels", "suggest", aus_cli_labels_suggest, N_ ("Suggest phases, sounds and artifacts") },
  { "labels", "classify", aus_cli_labels_classify, N_ ("Name the sound in given spans") },
  { "labels", "agree", aus_cli_labels_agree, N_ ("Measure how sets of labels agree") },
  { "labels", "consensus", aus_cli_labels_consensus, N_ ("Print what most sets of labels mark") },
  { "import", NULL, aus_cli_import, N_ ("Add files, folders and clinical tables to the library") },
  { "record", NULL, aus_cli_record, N_ ("Record from a stethoscope") },
  { "refresh", NULL, aus_cli_refresh, N_ ("Analyse the recordings whose results are out of date") },
  { "list", NULL, aus_cli_list, N_ ("List patients, sessions or recordings") },
  { "patients", "merge", aus_cli_patients_merge, N_ ("Make one of two patients") },
  { "sessions", "merge", aus_cli_sessions_merge, N_ ("Make one of two visits") },
  { "undo", NULL, aus_cli_undo, N_ ("Take back the last import, or merge of patients or visits") },
  { "report", NULL, aus_cli_report, N_ ("Write a patient’s PDF report") },
  { "export", NULL, aus_cli_export, N_ ("Write every index to a spreadsheet") },
  { "dataset", NULL, aus_cli_dataset, N_ ("Write audio, labels and a manifest to a folder") },
  { "fhir", NULL, aus_cli_fhir, N_ ("Write a visit as a FHIR R4 Bundle") },
  { "study", NULL, aus_cli_study, N_ ("Run statistics on a cohort") },
  { "model", NULL, aus_cli_model, N_ ("Evaluate, train and manage your own classifiers") },
  { "crackles", NULL, aus_cli_crackles, N_ ("List and measure the single crackles") },
  { "detector", "teach", aus_cli_detector_teach,
    N_ ("Adapt the detector to the library’s labels") },
  { "detector", "show", aus_cli_detector_show,
    N_ ("Describe the library’s detector, or a saved one") },
  { "detector", "use", aus_cli_detector_use, N_ ("Give the library a saved detector") },
  { "detector", "reset", aus_cli_detector_reset, N_ ("Put the bundled detector back") },
  { "cards", NULL, aus_cli_cards, N_ ("Describe the bundled models and their accuracy") },
  { "backup", NULL, aus_cli_backup, N_ ("Copy the library to a file") },
  { "restore", NULL, aus_cli_restore, N_ ("Put a backup in the library’s place") },
  { "salvage", NULL, aus_cli_salvage, N_ ("Copy what can be read of a damaged library") },
  { "share", NULL, aus_cli_share, N_ ("Write patients without names or dates for a colleague") },
  { "merge", NULL, aus_cli_merge, N_ ("Take in another library’s labels and recordings") },
  { "check", NULL, aus_cli_check, N_ ("Check that the library is whole") },
  { "trash", NULL, aus_cli_trash, N_ ("Fill, list, restore or empty the trash") },
  { "audit", NULL, aus_cli_audit, N_ ("Print who changed what, and when") },
  { "demo", NULL, aus_cli_demo, N_ ("Write a library of synthetic patients") },
};

static char *
dup_full_name (const Command *command)
{
  return g_strjoin (" ", command->name, command->verb, NULL);
}

static void
print_help (FILE *stream)
{
  fprintf (stream, "%s\n\n",
           _ ("Usage: auscult-cli [--library FILE] [--encoding NAME] COMMAND [OPTION…]"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autofree char *name = dup_full_name (&commands[i]);
    fprintf (stream, "  %-17s %s\n", name, _ (commands[i].summary));
  }
  fprintf (stream, "\n%s\n",
           _ ("Each command explains itself with --help. Auscult is research software, not a "
              "certified medical device."));
}

/* Takes the option @name out of the arguments, wherever it stands, and gives its value to @set. */
static gboolean
take_option (int *argc, char **argv, const char *name, void (*set) (const char *value))
{
  gboolean operands_only = FALSE;
  int kept = 1;

  for (int i = 1; i < *argc; i++) {
    operands_only |= g_str_equal (argv[i], "--");
    if (!operands_only && g_str_has_prefix (argv[i], name) && argv[i][strlen (name)] == '=') {
      set (strchr (argv[i], '=') + 1);
    } else if (!operands_only && g_str_equal (argv[i], name)) {
      if (++i == *argc)
        return FALSE;
      set (argv[i]);
    } else {
      argv[kept++] = argv[i];
    }
  }
  argv[kept] = NULL;
  *argc = kept;
  return TRUE;
}

static int
dispatch (int argc, char **argv)
{
  if (!take_option (&argc, argv, "--library", aus_cli_set_library_option))
    return aus_cli_usage_error (_ ("--library needs a file"));
  if (!take_option (&argc, argv, "--encoding", aus_text_assume_encoding))
    return aus_cli_usage_error (_ ("--encoding needs a name, such as WINDOWS-1254"));
  if (argc < 2) {
    print_help (stderr);
    return AUS_EXIT_USAGE;
  }
  if (g_str_equal (argv[1], "--version")) {
    aus_cli_print ("auscult-cli %s\n", AUS_VERSION);
    return AUS_EXIT_OK;
  }

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    const Command *command = &commands[i];
    int words = command->verb != NULL ? 2 : 1;

    if (g_str_equal (argv[1], command->name) &&
        (words == 1 || g_strcmp0 (argv[2], command->verb) == 0)) {
      g_autofree char *name = dup_full_name (command);
      g_autofree char *program = g_strconcat ("auscult-cli ", name, NULL);

      g_set_prgname (program);
      return command->run (argc - words, argv + words);
    }
  }

  if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, argv[argc - 1])) {
    print_help (stdout);
    return AUS_EXIT_OK;
  }
  g_autofree char *given =
      g_strjoin (" ", argv[1], g_str_equal (argv[1], "labels") ? argv[2] : NULL, NULL);
  return aus_cli_usage_error (_ ("unknown command “%s”"), given);
}

int
main (int argc, char **argv)
{
  aus_process_init ();
  g_set_prgname ("auscult-cli");

  int status = dispatch (argc, argv);
  if (fflush (stdout) != 0 || ferror (stdout)) {
    aus_cli_warn (_ ("cannot write the output: %s"), g_strerror (errno));
    return AUS_EXIT_FAILED;
  }
  return status;
}
