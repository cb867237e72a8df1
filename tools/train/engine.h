/* What engine.py calls, besides functions of the program itself. Any failure ends the process. */
#pragma once

#include "aus-model.h"
#include "aus-suggest.h"

/* A label. Functions that give labels fill an array with room enough, and return how many. */
typedef struct {
  double start_s, end_s, confidence;
  char kind[24], note[24];
} Row;

AusSignal *engine_read_sound (const char *path);
gsize engine_read_labels (const char *path, char verdict[24], Row *rows);

AusDetector *engine_load (const char *sounds, gsize n_sounds, const char *phases, gsize n_phases,
                          const char *settings);
AusDetection *engine_detect (const AusDetector *detector, const float *samples, gsize n);

/* What `labels suggest` gives. */
gsize engine_suggest (const AusDetection *detection, const Row *given, gsize n_given,
                      gboolean sensitive, Row *rows);
gsize engine_envelope (const AusDetection *detection, Row *rows);
gsize engine_classify (const AusDetection *detection, double start_s, double end_s, Row *rows);
gsize engine_crackles (const float *samples, gsize n, double start_s, double end_s, Row *rows);
double engine_evidence (const AusDetection *detection);
gboolean engine_visit (const AusDetection *const *detections, gsize n);
double engine_rate (const AusDetection *detection);

/* The score; @poor gets the verdict. */
double engine_quality (const AusDetection *detection, gboolean *poor);

/* [frame][phase] */
void engine_phase_chances (const AusDetection *detection, float *chances);

/* The lists are separated by commas; @patients has one name a row. With a @keep of 0, no feature
 * is dropped. */
AusModel *engine_train (const char *features, const char *classes, const double *x, const double *y,
                        const char *patients, const char *classifier, guint keep, gboolean tune);
void engine_save (const AusModel *model, const char *path);
