/* A vector PDF with selectable text, written from top to bottom. Text in any script wraps and flows
 * over pages, and each page gets a header, a footer and "Page n of m". Lengths are in points, and
 * text is plain, never markup. One thread uses a document. */
#pragma once

#include "aus-figure.h"

typedef struct _AusDocument AusDocument;

typedef enum {
  AUS_PAPER_LOCAL, /* the locale's */
  AUS_PAPER_A4,
  AUS_PAPER_LETTER,
} AusPaper;

typedef enum {
  AUS_PROSE_BODY,
  AUS_PROSE_STRONG,
  AUS_PROSE_NOTE,     /* small and dim */
  AUS_PROSE_FOOTNOTE, /* as small, but black: it changes what a number means */
  AUS_PROSE_LARGE,
  AUS_PROSE_WARNING,
  AUS_PROSE_TITLE,
  AUS_PROSE_HEADING, /* a bookmark too; headings stay with the next few lines */
  AUS_PROSE_SUBHEADING,
} AusProse;

/* @title goes into the file's properties. */
AusDocument *aus_document_new (const char *title, AusPaper paper);
void aus_document_free (AusDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDocument, aus_document_free)

/* What every page says at its top left, top right and bottom left. Each may be NULL. */
void aus_document_set_running_text (AusDocument *document, const char *left, const char *right,
                                    const char *footer);

/* The height left below the cursor. */
double aus_document_get_room (const AusDocument *document);

/* Starts a page, unless the cursor is at the top of one. */
void aus_document_break_page (AusDocument *document);

/* Starts a page unless @height fits on this one. */
void aus_document_keep_together (AusDocument *document, double height);

void aus_document_add_space (AusDocument *document, double height);
void aus_document_add_rule (AusDocument *document);

/* A paragraph, or several. NULL and "" add nothing. */
void aus_document_add_text (AusDocument *document, AusProse style, const char *text);

/* The same, opened by @lead in bold. */
void aus_document_add_led_text (AusDocument *document, AusProse style, const char *lead,
                                const char *text);

/* Adds no more than fits in @height, ending in an ellipsis. Returns whether all of it did. */
gboolean aus_document_add_cut_text (AusDocument *document, AusProse style, const char *text,
                                    double height);

/* The height that aus_document_add_text() would take. */
double aus_document_measure_text (AusDocument *document, AusProse style, const char *text);

/* Draws @figure now, across the width. @caption (may be NULL) goes under it, on the same page. */
void aus_document_add_figure (AusDocument *document, AusFigure *figure, double height,
                              const char *caption);

/* Sets aside @height across the width and lends the page, to draw in @rect with
 * aus_theme_get_print(). Leave the context's state as it was found. */
cairo_t *aus_document_add_box (AusDocument *document, double height, AusRect *rect);

/* Side by side: each column starts where the first did and takes @share of the page's width, gap
 * included. Ending goes on below the longest. Columns flow over pages, and do not nest. */
void aus_document_begin_column (AusDocument *document, double share);
void aus_document_end_columns (AusDocument *document);

typedef struct {
  const char *title; /* where no column has one, there is no header row */
  double align;      /* 0 left, 0.5 centred, 1 right */
  double width;      /* 0 suits the text */
  gboolean carried; /* of the first column: an empty cell that opens a page repeats the one above */
} AusDocumentColumn;

typedef struct {
  const char *text;  /* may be NULL */
  AusProse style;    /* body, strong, note or warning */
  AusFigure *figure; /* lent; drawn over the cell's first line, in a column with a width */
  gboolean spans;    /* in a row's first cell: it takes the whole row, and stays with the next */
} AusDocumentCell;

/* A table across the width; @cells holds @n_columns a row. Cells wrap, and the header is repeated
 * on each page. */
void aus_document_add_table (AusDocument *document, const AusDocumentColumn *columns,
                             guint n_columns, const AusDocumentCell *cells, guint n_rows);

/* For previews and printing, once everything is added: the paper, and a @page (from 1) with its
 * header and footer. */
guint aus_document_get_n_pages (const AusDocument *document);
AusRect aus_document_get_paper (const AusDocument *document);
void aus_document_draw_page (const AusDocument *document, guint page, cairo_t *cr);

/* The PDF. Nothing may be added afterwards. */
GBytes *aus_document_finish (AusDocument *document, GError **error);
