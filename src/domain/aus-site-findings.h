/* What a clinician heard at a site. It needs no span, and no recording. A visit keeps its findings
 * as text: "left-posterior-base: fine-crackle/in wheeze/ex; trachea: normal". */
#pragma once

#include "aus-label-kind.h"
#include "aus-site.h"

/* Each set has an AUS_KIND_BIT for each kind. Without any sound the site is normal. */
typedef struct {
  AusSite site;
  guint sounds;
  guint inspiratory, expiratory; /* of those; a sound in neither has no stated phase */
} AusSiteFinding;

#define AUS_FOR_EACH_KIND_IN(kind, set)                                                            \
  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++)                              \
    if ((set) &AUS_KIND_BIT (kind))

/* The set with each kind replaced by its family: crackles of every kind are one. */
guint aus_kinds_to_families (guint kinds);

/* For programs: "fine-crackle/in wheeze/ex", or "normal". */
char *aus_site_finding_dup_key (const AusSiteFinding *finding);

/* For people, within a sentence: "expiratory wheeze". */
char *aus_site_finding_dup_sound (const AusSiteFinding *finding, AusLabelKind kind);

/* For people: "Expiratory wheeze, fine crackles", or "Normal". */
char *aus_site_finding_dup_name (const AusSiteFinding *finding);

/* For narrow places, of a site with sounds: "Wheeze (Ex), Rhonchi". */
char *aus_site_finding_dup_brief (const AusSiteFinding *finding);

/* An array of AusSiteFinding, by site. @text may be NULL; what is not understood is left out. */
GArray *aus_site_findings_parse (const char *text);

/* NULL where there are none. */
char *aus_site_findings_dup_text (const GArray *findings);

/* NULL where nothing was said of @site. */
const AusSiteFinding *aus_site_findings_lookup (const GArray *findings, AusSite site);

void aus_site_findings_put (GArray *findings, AusSiteFinding finding);
void aus_site_findings_remove (GArray *findings, AusSite site);
