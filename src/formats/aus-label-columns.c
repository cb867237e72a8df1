#include "aus-label-columns.h"

#include "aus-number-text.h"
#include "aus-text.h"
#include "aus-words.h"

#define MOST_TITLE_ROWS 50
#define MOST_COLUMNS 200
#define SAMPLE_ROWS 200
#define N_EXAMPLES 3
#define ROLE(constant) AUS_LABEL_ROLE_##constant
#define ROW(constant, key, name, words) { key, name, words },

static const struct {
  const char *key, *name, *words;
} roles[] = { AUS_LABEL_ROLES (ROW) };

/* These head the labels in one program, and something else in the next. */
static const char loose_label_words[] =
    "kind type class text category name species value tag marker title";
static const char fillers[] = "at in of the hz freq frequency segment selection region label event";

typedef enum {
  CLAIM_NONE,
  CLAIM_LOOSE,
  CLAIM_WHOLE,
  CLAIM_ANSWERED
} Claim;

typedef struct {
  AusLabelRole role;
  Claim claim;
  double per_s;
  gboolean in_samples;
  guint n_filled, n_times, n_flags, n_files, n_kinds; /* in a sample of the rows */
  guint lanes; /* a bit for the lane of each of those kinds */
  gboolean varies;
} Column;

typedef struct {
  AusLabelReader *reader;
  const AusGrid *grid;
  guint first_row, last_row, n_columns;
  Column columns[MOST_COLUMNS];
} Survey;

const char *
aus_label_role_get_key (AusLabelRole role)
{
  return roles[role].key;
}

const char *
aus_label_role_get_name (AusLabelRole role)
{
  return _ (roles[role].name);
}

gboolean
aus_label_role_from_answer (const char *answer, AusLabelRole *role)
{
  const char *equals = strrchr (answer, '=');

  for (*role = 0; equals != NULL && *role < AUS_N_LABEL_ROLES; ++*role)
    if (g_str_equal (equals + 1, roles[*role].key))
      return TRUE;
  return FALSE;
}

static gboolean
is_time_role (AusLabelRole role)
{
  return role >= ROLE (START) && role <= ROLE (POINT);
}

/* "StartTimeMs" has three words. */
static GStrv
split_heading (const char *heading)
{
  g_autoptr (GString) spaced = g_string_new (NULL);

  for (const char *p = heading; *p != '\0'; p++) {
    if (p > heading && g_ascii_islower (p[-1]) && g_ascii_isupper (*p))
      g_string_append_c (spaced, ' ');
    g_string_append_c (spaced, *p);
  }

  g_autofree char *folded = aus_words_fold (spaced->str);

  g_string_assign (spaced, folded);
  g_string_replace (spaced, "time", " ", 0);
  g_string_replace (spaced, "hh mm ss ms", "s", 0);
  return g_strsplit (spaced->str, " ", -1);
}

static gboolean
read_unit (Column *column, const char *word)
{
  if (aus_words_include ("sample samples samp frame frames", word))
    column->in_samples = TRUE;
  else if (aus_words_include ("ms msec msecs millis millisecond milliseconds millisekunden", word))
    column->per_s = 1000;
  else if (aus_words_include ("s sec secs second seconds sek sekunden segundos sn", word))
    column->per_s = 1;
  else if (aus_words_include ("min minutes", word))
    column->per_s = 1 / 60.0;
  else
    return FALSE;
  return TRUE;
}

static void
read_heading (Column *column, const char *heading)
{
  g_auto (GStrv) words = split_heading (heading);
  g_autofree char *squeezed = aus_words_squeeze (heading);
  guint named = 0;
  gboolean strange = FALSE, loose = FALSE;

  /* JSON after a stray first line is no header. */
  if (strchr (heading, '{') != NULL || strstr (heading, "\":") != NULL || *heading == ':')
    return;
  for (char **word = words; *word != NULL; word++) {
    guint before = named;
    gboolean known =
        **word == '\0' || read_unit (column, *word) || aus_words_include (fillers, *word);

    for (guint role = ROLE (START); role < AUS_N_LABEL_ROLES; role++)
      named |= (guint) aus_words_include (roles[role].words, *word) << role;
    loose |= aus_words_include (loose_label_words, *word);
    strange |= !known && named == before && !aus_words_include (loose_label_words, *word);
  }
  if (named == 0 && !loose && !strange && g_str_has_prefix (squeezed, "time"))
    named = 1U << ROLE (POINT);

  /* "Begin File" is a file, and "event start" a start. */
  guint others = named & ~(1U << ROLE (LABEL));

  column->role = named & 1U << ROLE (RECORDING) ? ROLE (RECORDING)
                 : others != 0                  ? (AusLabelRole) g_bit_nth_lsf (others, -1)
                 : named != 0 || loose          ? ROLE (LABEL)
                                                : ROLE (SKIP);
  column->claim = column->role == ROLE (SKIP)                             ? CLAIM_NONE
                  : strange || named == 0 || (others & (others - 1)) != 0 ? CLAIM_LOOSE
                                                                          : CLAIM_WHOLE;
}

static double
parse_time (const char *text)
{
  double time = text != NULL ? aus_number_text_parse (text, 0) : NAN;

  return text == NULL || !isnan (time) || aus_label_parse_time (text, &time) ? time : NAN;
}

static void
read_values (const Survey *survey, guint number, Column *column)
{
  const char *first = NULL;

  for (guint row = survey->first_row; row < survey->last_row; row++) {
    const char *text = aus_grid_get_text (survey->grid, row, number);
    AusLabel label = { 0 };
    gboolean flag;

    if (text == NULL || aus_grid_is_missing (text))
      continue;
    g_free (aus_label_text_parse (text, &label));
    first = first != NULL ? first : text;
    column->n_filled++;
    column->varies |= !g_str_equal (first, text);
    column->n_times += !isnan (parse_time (text));
    column->n_flags += aus_label_parse_flag (text, &flag);
    column->n_files +=
        strlen (text) > 4 &&
        g_regex_match_simple ("\\.(wav|flac|mp3|m4a|ogg|aiff?)$", text, G_REGEX_CASELESS, 0);
    column->n_kinds += label.kind != AUS_LABEL_OTHER;
    column->lanes |= (guint) (label.kind != AUS_LABEL_OTHER)
                     << aus_label_kind_get_lane (label.kind);
  }
}

static gboolean
holds_times (const Column *column)
{
  return column->n_times > 0 && 2 * column->n_times >= column->n_filled;
}

static gboolean
holds_kinds (const Column *column)
{
  return column->n_kinds > 0 && 2 * column->n_kinds >= column->n_filled;
}

static gboolean
names_column (const char *answer, const char *heading, guint number)
{
  g_autofree char *name = g_utf8_make_valid (answer, strrchr (answer, '=') - answer);
  guint64 named;

  return heading != NULL && aus_words_same_but_case (name, heading)
             ? TRUE
             : g_ascii_string_to_unsigned (name, 10, 1, MOST_COLUMNS, &named, NULL) &&
                   named == number + 1;
}

static const char *
get_heading (const Survey *survey, guint number)
{
  return survey->first_row > 0 ? aus_grid_get_text (survey->grid, survey->first_row - 1, number)
                               : NULL;
}

/* Returns the first answer that is about none of the columns, or NULL. */
static const char *
take_answers (Survey *survey)
{
  const char *unused = NULL;
  AusLabelRole role;

  for (const char *const *answer = survey->reader->reading->answers;
       answer != NULL && *answer != NULL; answer++) {
    gboolean used = FALSE;

    if (!aus_label_role_from_answer (*answer, &role))
      continue;
    for (guint i = 0; i < survey->n_columns; i++) {
      if (names_column (*answer, get_heading (survey, i), i)) {
        survey->columns[i].role = role;
        survey->columns[i].claim = CLAIM_ANSWERED;
        used = TRUE;
      }
    }
    if (!used && unused == NULL && role != ROLE (SKIP))
      unused = *answer;
  }
  return unused;
}

static void
take_row (Survey *survey, guint first_row)
{
  const AusGrid *grid = survey->grid;

  memset (survey->columns, 0, sizeof survey->columns);
  survey->first_row = first_row;
  survey->last_row = MIN (grid->rows->len, first_row + SAMPLE_ROWS);
  survey->n_columns = 0;
  for (guint row = first_row - (first_row > 0); row < survey->last_row; row++)
    survey->n_columns = MAX (
        survey->n_columns,
        MIN (aus_grid_get_cell (grid, row, aus_grid_get_row (grid, row)->n_cells - 1)->column + 1,
             MOST_COLUMNS));
  for (guint i = 0; i < survey->n_columns; i++)
    if (get_heading (survey, i) != NULL)
      read_heading (&survey->columns[i], get_heading (survey, i));
  take_answers (survey);
}

static guint
count_times (const AusGrid *grid, guint row)
{
  guint count = 0;

  for (guint i = 0; i < aus_grid_get_row (grid, row)->n_cells; i++)
    count += !isnan (parse_time (aus_grid_get_cell (grid, row, i)->text));
  return count;
}

/* The row that names the most times. Failing that, one of words over one with times. */
static guint
find_first_row (Survey *survey)
{
  const AusGrid *grid = survey->grid;
  guint best = 0, most = 0;

  for (guint row = 0; row < MIN (grid->rows->len, MOST_TITLE_ROWS) && most < 4; row++) {
    guint score = 0;

    if (count_times (grid, row) > 0)
      continue;
    take_row (survey, row + 1);
    for (guint i = 0; i < survey->n_columns; i++)
      score += 2 * (is_time_role (survey->columns[i].role) && get_heading (survey, i) != NULL);
    score += row + 1 < grid->rows->len && count_times (grid, row + 1) > 1 &&
             aus_grid_get_row (grid, row)->n_cells > 1;
    if (score > most) {
      most = score;
      best = row + 1;
    }
  }
  return best;
}

/* Whether column @a is @b less @minus (or -1) in every row. */
static gboolean
times_agree (const Survey *survey, guint a, guint b, int minus)
{
  for (guint row = survey->first_row; row < survey->last_row; row++) {
    double times[3] = { 0 };
    const int numbers[] = { (int) a, (int) b, minus };

    for (guint i = 0; i < 3 && numbers[i] >= 0; i++) {
      const char *text = aus_grid_get_text (survey->grid, row, numbers[i]);
      double per_s = survey->columns[numbers[i]].per_s;

      times[i] =
          parse_time (text) / (per_s > 0 && text != NULL && strchr (text, ':') == NULL ? per_s : 1);
    }
    if (!(fabs (times[0] - times[1] + times[2]) < 0.0025))
      return FALSE;
  }
  return TRUE;
}

static int
find_role (const Survey *survey, AusLabelRole role)
{
  for (guint i = 0; i < survey->n_columns; i++)
    if (survey->columns[i].role == role)
      return (int) i;
  return -1;
}

/* Without a header, the order tells: a start and an end, and then perhaps their difference, ICBHI's
 * two flags, or a number for a label. */
static void
guess_from_values (Survey *survey)
{
  Column *columns = survey->columns;
  guint times[MOST_COLUMNS], n = 0;

  for (guint i = 0; i < survey->n_columns; i++) {
    if (columns[i].claim == CLAIM_NONE && columns[i].n_files > 0)
      columns[i] = (Column){ ROLE (RECORDING), CLAIM_LOOSE, .n_filled = 1, .n_files = 1 };
    else if (columns[i].claim == CLAIM_NONE && !holds_times (&columns[i]) &&
             columns[i].n_filled > 0) {
      columns[i].role = ROLE (LABEL);
      columns[i].claim = CLAIM_LOOSE;
    } else if (holds_times (&columns[i]) &&
               (n == 0 || survey->n_columns <= 4 || !times_agree (survey, i, times[n - 1], -1)))
      times[n++] = i;
  }

  gboolean labelled = find_role (survey, ROLE (LABEL)) >= 0;
  AusLabelRole order[] = { n == 1 ? ROLE (POINT) : ROLE (START), ROLE (END), ROLE (DURATION),
                           ROLE (WHEEZES) };

  if (n == 4 && !labelled && columns[times[2]].n_flags > 0 && columns[times[3]].n_flags > 0)
    order[2] = ROLE (CRACKLES);
  else if (n == 3 && survey->n_columns == 3)
    order[2] = ROLE (LABEL);
  else if (n > 3 || (n == 3 && !times_agree (survey, times[2], times[1], (int) times[0])))
    return;
  for (guint i = 0; i < n; i++) {
    if (columns[times[i]].claim == CLAIM_NONE) {
      columns[times[i]].role = order[i];
      columns[times[i]].claim = CLAIM_LOOSE;
    }
  }
}

/* A heading's word does not count where the values say otherwise. */
static void
weigh (Column *column)
{
  gboolean wrong = FALSE;

  if (column->claim == CLAIM_ANSWERED)
    return;
  if (is_time_role (column->role))
    wrong = column->claim == CLAIM_LOOSE && column->n_filled > 0 && !holds_times (column);
  else if (column->role == ROLE (RECORDING))
    wrong = column->claim == CLAIM_LOOSE && holds_times (column);
  if (wrong || column->in_samples)
    column->role = ROLE (SKIP);
  if (column->role == ROLE (SKIP) && holds_kinds (column)) {
    column->role = ROLE (LABEL);
    column->claim = CLAIM_NONE;
  }
  if (column->role == ROLE (LABEL) && column->claim != CLAIM_WHOLE && column->n_files > 0)
    column->role = ROLE (RECORDING);
}

static int
rank (const Column *column)
{
  if (column->role != ROLE (LABEL) || column->claim == CLAIM_ANSWERED)
    return 4 * (int) column->claim;
  if (column->n_filled == 0)
    return column->claim == CLAIM_WHOLE;
  if (holds_kinds (column))
    return column->claim == CLAIM_NONE ? 5 : 6;
  if (holds_times (column))
    return 1 + (column->claim == CLAIM_WHOLE);
  return column->claim == CLAIM_WHOLE ? 6 : 3 + column->varies;
}

static char *
dup_title (const Survey *survey, guint number)
{
  return get_heading (survey, number) != NULL ? aus_format_excerpt (get_heading (survey, number))
                                              : g_strdup_printf ("%u", number + 1);
}

/* Leaves a role to its best claim. Labels may stand in several columns, such as phase and sound. */
static gboolean
settle (Survey *survey, AusLabelRole role, GError **error)
{
  Column *columns = survey->columns;
  int best = -1;
  guint lanes = 0;

  for (guint i = 0; i < survey->n_columns; i++)
    if (columns[i].role == role && (best < 0 || rank (&columns[i]) > rank (&columns[best])))
      best = (int) i;
  for (guint i = 0; i < survey->n_columns; i++) {
    if (columns[i].role != role)
      continue;

    gboolean rival = (int) i != best && rank (&columns[i]) == rank (&columns[best]);
    gboolean shared =
        role == ROLE (LABEL) && (columns[i].claim == CLAIM_ANSWERED ||
                                 (rank (&columns[i]) >= 5 && (lanes & columns[i].lanes) == 0));

    if (rival && !shared && columns[i].n_filled > 0 &&
        (role == ROLE (LABEL) || (is_time_role (role) && !times_agree (survey, i, best, -1)))) {
      g_autofree char *first = dup_title (survey, best), *second = dup_title (survey, i);

      return aus_format_fail (error, AUS_FORMAT_ERROR_COLUMNS, survey->reader->name, 0,
                              _ ("either “%s” or “%s” may be the column for “%s”"), first, second,
                              aus_label_role_get_name (role));
    }
    if ((int) i == best || (rival && shared))
      lanes |= columns[i].lanes;
    else
      columns[i].role = ROLE (SKIP);
  }
  return TRUE;
}

static void
clear_column (gpointer data)
{
  g_free (((AusLabelColumn *) data)->heading);
  g_free (((AusLabelColumn *) data)->examples);
}

static void
describe_columns (const Survey *survey)
{
  AusLabelReading *reading = survey->reader->reading;
  g_autoptr (GString) unread = g_string_new (NULL);
  guint n_unread = 0;

  reading->columns = g_array_new (FALSE, FALSE, sizeof (AusLabelColumn));
  g_array_set_clear_func (reading->columns, clear_column);
  for (guint i = 0; i < survey->n_columns; i++) {
    g_autoptr (GString) examples = g_string_new (NULL);
    g_autofree char *title = dup_title (survey, i);

    for (guint row = survey->first_row, n = 0; row < survey->last_row && n < N_EXAMPLES; row++)
      if (aus_grid_get_text (survey->grid, row, i) != NULL)
        g_string_append_printf (examples, "%s%s", n++ > 0 ? " · " : "",
                                aus_grid_get_text (survey->grid, row, i));
    g_array_append_vals (reading->columns,
                         &(AusLabelColumn){ i + 1, g_strdup (get_heading (survey, i)),
                                            aus_format_excerpt (examples->str),
                                            survey->columns[i].role },
                         1);
    if (survey->columns[i].role == ROLE (SKIP) && survey->columns[i].claim != CLAIM_ANSWERED &&
        examples->len > 0)
      g_string_append_printf (unread, "%s%s", n_unread++ > 0 ? ", " : "", title);
  }
  if (n_unread > 0)
    aus_grid_note (
        survey->grid, survey->reader->name, 0,
        ngettext ("this column is not read: %s", "these columns are not read: %s", n_unread),
        unread->str);
}

/* What Raven and Audition say of their times in columns of their own. */
static void
read_habits (const Survey *survey, AusLabelLayout *layout)
{
  for (guint i = 0; i < survey->n_columns; i++) {
    g_autofree char *heading =
        aus_words_squeeze (get_heading (survey, i) != NULL ? get_heading (survey, i) : "");
    const char *first = survey->first_row < survey->last_row
                            ? aus_grid_get_text (survey->grid, survey->first_row, i)
                            : NULL;

    layout->has_views |= g_str_equal (heading, "view");
    layout->runs_on |= g_str_has_prefix (heading, "begin") && strstr (heading, "time") == NULL &&
                       survey->columns[i].role == ROLE (RECORDING);
    if (g_str_equal (heading, "timeformat") && first != NULL && g_str_has_suffix (first, " Hz"))
      layout->per_s[ROLE (START)] = g_ascii_strtod (first, NULL);
  }
}

static gboolean
check (const Survey *survey, const AusLabelLayout *layout, GError **error)
{
  const int *at = layout->columns;
  guint line = aus_grid_get_row (survey->grid, survey->first_row - (survey->first_row > 0))->line;
  guint n_times = 0, n_others = 0;
  gboolean in_samples = FALSE, kinds = FALSE;
  const char *cause = _ ("no column is known to hold the labels");

  for (guint i = 0; i < survey->n_columns; i++) {
    const Column *column = &survey->columns[i];

    n_times += holds_times (column);
    kinds |= holds_kinds (column) || column->claim == CLAIM_ANSWERED;
    in_samples |= column->in_samples && column->claim != CLAIM_NONE;
    n_others +=
        column->role == ROLE (SKIP) && column->n_filled > 0 && column->claim != CLAIM_ANSWERED;
  }

  gboolean spans = at[ROLE (START)] >= 0 && MAX (at[ROLE (END)], at[ROLE (DURATION)]) >= 0;
  gboolean labelled = at[ROLE (LABEL)] >= 0 || MIN (at[ROLE (CRACKLES)], at[ROLE (WHEEZES)]) >= 0;

  if (spans ? labelled || (n_others == 0 && survey->first_row > 0)
            : at[ROLE (POINT)] >= 0 && at[ROLE (LABEL)] >= 0 && kinds)
    return TRUE;
  if (!spans && in_samples && labelled)
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, survey->reader->name, line,
                            _ ("the times are in samples; save them in seconds or milliseconds"));
  if (!spans)
    cause = at[ROLE (START)] >= 0 ? _ ("no column is known to hold the end or the duration")
            : n_times > 2 && survey->first_row == 0
                ? _ ("a row has more numbers than a start and an end, and no header says which is "
                     "which")
                : _ ("no header names the columns start, end and label");

  /* A table with no word for a sound is some other table, unless its header says otherwise. */
  return aus_format_fail (error,
                          (spans && survey->first_row > 0) || (kinds && n_times > 0) ||
                                  (labelled && n_times > 2 && survey->first_row == 0)
                              ? AUS_FORMAT_ERROR_COLUMNS
                              : AUS_FORMAT_ERROR_UNKNOWN,
                          survey->reader->name, line, "%s", cause);
}

gboolean
aus_label_layout_find (AusLabelLayout *layout, AusLabelReader *reader, const AusGrid *grid,
                       GError **error)
{
  g_autofree Survey *survey = g_new (Survey, 1);
  gboolean settled = TRUE;

  if (grid->rows->len == 0)
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, reader->name, 0,
                            _ ("the file holds no table"));
  *survey = (Survey){ reader, grid };
  take_row (survey, find_first_row (survey));
  for (guint i = 0; i < survey->n_columns; i++)
    read_values (survey, i, &survey->columns[i]);
  if (survey->first_row == 0)
    guess_from_values (survey);
  for (guint i = 0; i < survey->n_columns; i++)
    weigh (&survey->columns[i]);

  int point = find_role (survey, ROLE (POINT));

  if (point >= 0 && survey->columns[point].claim != CLAIM_ANSWERED &&
      MAX (find_role (survey, ROLE (END)), find_role (survey, ROLE (DURATION))) >= 0)
    survey->columns[point].role = find_role (survey, ROLE (START)) < 0 ? ROLE (START) : ROLE (SKIP);
  *layout = (AusLabelLayout){ survey->first_row };
  for (AusLabelRole role = ROLE (START); role < AUS_N_LABEL_ROLES; role++) {
    settled = settled && settle (survey, role, error);
    layout->columns[role] = find_role (survey, role);
    layout->per_s[role] =
        layout->columns[role] >= 0 ? survey->columns[layout->columns[role]].per_s : 0;
  }
  /* Beside a column of labels, the flags are not read. */
  for (AusLabelRole role = ROLE (CRACKLES);
       role <= ROLE (WHEEZES) && layout->columns[ROLE (LABEL)] >= 0; role++)
    if (layout->columns[role] >= 0)
      survey->columns[layout->columns[role]].role = ROLE (SKIP);
  read_habits (survey, layout);
  describe_columns (survey);

  const char *unused = take_answers (survey);

  if (settled && unused != NULL) {
    g_autofree char *heading = g_utf8_make_valid (unused, strrchr (unused, '=') - unused);

    return aus_format_fail (error, AUS_FORMAT_ERROR_COLUMNS, reader->name, 0,
                            _ ("there is no column “%s”"), heading);
  }
  return settled && check (survey, layout, error);
}
