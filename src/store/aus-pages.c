/* After SQLite's "Database File Format". Freed pages hold no old rows, since a library zeroes them.
 */
#include "aus-pages.h"

#include "aus-schema.h"

#include <unistd.h>

#define SIZE AUS_PAGE_BYTES
#define MOST_DEPTH 20
#define MOST_ROW_BYTES (100 * 1000 * 1000)

enum {
  INDEX_BRANCH = 2,
  TABLE_BRANCH = 5,
  INDEX_LEAF = 10,
  TABLE_LEAF = 13
};

struct _AusPages {
  int fd;
  gint64 n, n_read;
  guint8 *seen;
  GByteArray *payload;
  AusRawRowFunc func;
  gpointer data;
  const AusProgress *progress;
};

typedef struct {
  const guint8 *at, *end;
} Cursor;

/* Past the end, these read zeros and leave the cursor there. */
static guint64
read_number (Cursor *cursor, guint n_bytes)
{
  guint64 number = 0;

  for (guint i = 0; i < n_bytes; i++)
    number = number << 8 | (cursor->at < cursor->end ? *cursor->at++ : 0);
  return number;
}

static guint64
read_varint (Cursor *cursor)
{
  guint64 number = 0, byte = 0x80;

  for (guint i = 0; i < 9 && byte >= 0x80; i++) {
    byte = read_number (cursor, 1);
    number = i < 8 ? number << 7 | (byte & 0x7f) : number << 8 | byte;
  }
  return number;
}

static gboolean
load (AusPages *pages, gint64 number, guint8 page[SIZE])
{
  return number >= 1 && number <= pages->n && !pages->seen[number] &&
         pread (pages->fd, page, SIZE, (number - 1) * SIZE) == SIZE;
}

static void
mark (AusPages *pages, gint64 number)
{
  pages->seen[number] = TRUE;
  if (++pages->n_read % 256 == 0)
    aus_progress_report (pages->progress, (double) pages->n_read / (double) pages->n, NULL, NULL);
}

/* Gathers a cell's payload of @size bytes, from its page and the chain of overflow pages. */
static gboolean
gather (AusPages *pages, Cursor cell, guint64 size, gboolean in_table)
{
  const gsize least = (SIZE - 12) * 32 / 255 - 23,
              most = in_table ? SIZE - 35 : (SIZE - 12) * 64 / 255 - 23;
  gsize local = size <= most ? size : least + (size - least) % (SIZE - 4);
  guint8 page[SIZE];

  local = local <= most ? local : least;
  if (size > MOST_ROW_BYTES || local > (gsize) (cell.end - cell.at))
    return FALSE;
  g_byte_array_set_size (pages->payload, 0);
  g_byte_array_append (pages->payload, cell.at, local);
  cell.at += local;
  while (pages->payload->len < size) {
    gint64 next = (gint64) read_number (&cell, 4);

    if (!load (pages, next, page))
      return FALSE;
    mark (pages, next);
    g_byte_array_append (pages->payload, page + 4, MIN (size - pages->payload->len, SIZE - 4));
    cell = (Cursor){ page, page + 4 };
  }
  return TRUE;
}

static gboolean
read_value (Cursor *body, guint64 type, AusRawValue *value)
{
  static const guint sizes[12] = { 0, 1, 2, 3, 4, 6, 8, 8 };
  guint64 size = type < 12 ? sizes[type] : (type - 12) / 2;

  if (size > (guint64) (body->end - body->at) || type == 10 || type == 11)
    return FALSE;
  *value = (AusRawValue){ type == 0   ? SQLITE_NULL
                          : type == 7 ? SQLITE_FLOAT
                          : type < 12 ? SQLITE_INTEGER
                          : type % 2  ? SQLITE_TEXT
                                      : SQLITE_BLOB,
                          type == 9, .bytes = body->at, size };
  if (type >= 1 && type <= 7) {
    guint64 bits = read_number (&(Cursor){ body->at, body->end }, size) << (64 - 8 * size);

    value->integer = (gint64) bits >> (64 - 8 * size);
    memcpy (&value->real, &bits, sizeof bits);
  }
  body->at += size;
  return TRUE;
}

static void
read_cell (AusPages *pages, Cursor cell, gboolean in_table)
{
  guint64 size = read_varint (&cell);
  AusRawRow row = { in_table, in_table ? (gint64) read_varint (&cell) : 0 };

  if (size == 0 || !gather (pages, cell, size, in_table))
    return;

  const guint8 *start = pages->payload->data;
  Cursor header = { start, start + size };
  guint64 header_size = read_varint (&header);
  Cursor body = { start + MIN (header_size, size), header.end };

  for (header.end = body.at; header.at < header.end; row.n++)
    if (row.n == AUS_PAGES_MOST_COLUMNS ||
        !read_value (&body, read_varint (&header), &row.values[row.n]))
      return;
  if (body.at == body.end && row.n > 0)
    pages->func (&row, pages->data);
}

static void
read_page (AusPages *pages, gint64 number, guint depth)
{
  guint8 page[SIZE];
  const guint8 *header = number == 1 ? page + 100 : page;

  if (depth > MOST_DEPTH || !aus_progress_check (pages->progress, NULL) ||
      !load (pages, number, page))
    return;

  gboolean is_branch = header[0] == INDEX_BRANCH || header[0] == TABLE_BRANCH;
  Cursor places = { header + 3, page + SIZE };
  guint n_cells = read_number (&places, 2);

  if (!is_branch && header[0] != INDEX_LEAF && header[0] != TABLE_LEAF)
    return;
  mark (pages, number);
  places.at = header + 8;

  gint64 last = is_branch ? (gint64) read_number (&places, 4) : 0;

  for (guint i = 0; i < n_cells && places.at < places.end; i++) {
    guint place = read_number (&places, 2);
    Cursor cell = { page + MIN (place, SIZE), page + SIZE };

    if (is_branch)
      read_page (pages, (gint64) read_number (&cell, 4), depth + 1);
    if (header[0] != TABLE_BRANCH)
      read_cell (pages, cell, header[0] == TABLE_LEAF);
  }
  read_page (pages, last, depth + 1);
}

AusPages *
aus_pages_new (int fd)
{
  AusPages *pages = g_new0 (AusPages, 1);

  pages->fd = fd;
  pages->n = MAX (lseek (fd, 0, SEEK_END), 0) / SIZE;
  pages->seen = g_malloc0 (pages->n + 1);
  pages->payload = g_byte_array_new ();
  return pages;
}

void
aus_pages_free (AusPages *pages)
{
  g_byte_array_unref (pages->payload);
  g_free (pages->seen);
  g_free (pages);
}

void
aus_pages_read_tree (AusPages *pages, gint64 root, AusRawRowFunc func, gpointer data,
                     const AusProgress *progress)
{
  pages->func = func;
  pages->data = data;
  pages->progress = progress;
  read_page (pages, root, 0);
}

void
aus_pages_read_rest (AusPages *pages, AusRawRowFunc func, gpointer data,
                     const AusProgress *progress)
{
  for (gint64 number = 1; number <= pages->n; number++)
    aus_pages_read_tree (pages, number, func, data, progress);
}
