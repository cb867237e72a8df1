/* What the document's own files share. */
#pragma once

#include "aus-document.h"

typedef struct {
  guint page; /* from 0 */
  double y;
} AusCursor;

struct _AusDocument {
  char *title, *header_left, *header_right, *footer;
  double paper_width, paper_height;
  AusRect body;
  double x, width; /* of the current column */
  AusCursor at;
  gboolean in_columns;
  AusCursor columns_start, columns_end;
  GPtrArray *pages; /* of cairo_t on recording surfaces: the page count is known only at the end */
  GArray *bookmarks;
  PangoContext *context;
};

/* The cursor's page. */
cairo_t *aus_document_get_canvas (AusDocument *document);

/* A @width of 0 does not wrap. */
PangoLayout *aus_document_new_layout (AusDocument *document, AusProse style, double scale,
                                      const char *text, double width);

AusRect aus_layout_get_box (PangoLayout *layout);

/* Shows @layout at @x, from the cursor down and over as many pages as it takes. */
void aus_document_flow (AusDocument *document, PangoLayout *layout, AusProse style, double x);
