#include "aus-fhir.h"

#include "aus-catalog.h"
#include "aus-json.h"
#include "aus-site-findings.h"
#include "aus-text.h"

#define UCUM "http://unitsofmeasure.org"
#define CATEGORIES "http://terminology.hl7.org/CodeSystem/observation-category"
#define SECURITY_LABELS "http://terminology.hl7.org/CodeSystem/v3-ActReason"
/* No public terminology has these indices or all of these sites. */
#define OWN_SYSTEM(name) "urn:auscult:" name

struct _AusFhirBundle {
  const AusPatient *patient;
  const AusSession *session;
  char *effective; /* or NULL */
  JsonArray *entries, *observations;
};

/* FHIR has no empty strings. */
static void
set_text (JsonObject *object, const char *member, const char *text)
{
  if (text != NULL && *text != '\0')
    json_object_set_string_member (object, member, text);
}

static void
set_concept (JsonObject *concept, const char *system, const char *code, const char *text)
{
  if (*code != '\0') {
    JsonObject *coding = aus_json_add_item (concept, "coding");
    set_text (coding, "system", system);
    set_text (coding, "code", code);
  }
  set_text (concept, "text", text);
}

static JsonObject *
set_address (JsonObject *object, const char *member, const char *uuid)
{
  g_autofree char *address = g_strconcat ("urn:uuid:", uuid, NULL);

  set_text (object, member, address);
  return object;
}

static JsonObject *
add_resource (AusFhirBundle *bundle, const char *type, const char *uuid)
{
  JsonObject *entry = set_address (json_object_new (), "fullUrl", uuid);
  JsonObject *resource = aus_json_add_object (entry, "resource");

  json_array_add_object_element (bundle->entries, entry);
  set_text (resource, "resourceType", type);
  set_text (resource, "id", uuid);
  if (bundle->patient->synthetic) {
    JsonObject *label = aus_json_add_item (aus_json_add_object (resource, "meta"), "security");
    set_text (label, "system", SECURITY_LABELS);
    set_text (label, "code", "HTEST");
  }
  return resource;
}

static void
set_subject (const AusFhirBundle *bundle, JsonObject *resource)
{
  set_address (aus_json_add_object (resource, "subject"), "reference", bundle->patient->uuid);
  set_text (resource, "effectiveDateTime", bundle->effective);
}

/* A time needs seconds and a zone, which is taken to be this computer's. */
static char *
dup_effective (const char *date)
{
  if (date == NULL || strchr (date, 'T') == NULL)
    return g_strdup (date);

  g_autofree char *full = g_strdup_printf ("%.16s:00", date);
  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();
  g_autoptr (GDateTime) time = g_date_time_new_from_iso8601 (full, zone);
  return time != NULL ? g_date_time_format (time, "%FT%T%:z") : NULL;
}

AusFhirBundle *
aus_fhir_bundle_new (const AusPatient *patient, const AusSession *session)
{
  AusFhirBundle *bundle = g_new (AusFhirBundle, 1);

  *bundle = (AusFhirBundle){ patient, session, dup_effective (session->date), json_array_new (),
                             json_array_new () };

  JsonObject *resource = add_resource (bundle, "Patient", patient->uuid);
  set_text (aus_json_add_item (resource, "identifier"), "value", patient->identifier);
  if (patient->name != NULL)
    set_text (aus_json_add_item (resource, "name"), "text", patient->name);
  set_text (resource, "gender",
            patient->sex != AUS_SEX_UNKNOWN ? aus_sex_get_key (patient->sex) : "unknown");
  set_text (resource, "birthDate", patient->birth_date);
  return bundle;
}

void
aus_fhir_bundle_free (AusFhirBundle *bundle)
{
  json_array_unref (bundle->entries);
  json_array_unref (bundle->observations);
  g_free (bundle->effective);
  g_free (bundle);
}

static char *
derive_uuid (const char *owner, guint channel, const char *key)
{
  g_autofree char *name = g_strdup_printf ("%s/%u/%s", owner, channel, key);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA1, name, -1);

  return g_strdup_printf ("%.8s-%.4s-5%.3s-8%.3s-%.12s", hash, hash + 8, hash + 13, hash + 17,
                          hash + 20);
}

static void
set_quantity (JsonObject *quantity, const AusIndex *index, double value)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (index->flags & AUS_INDEX_COUNT)
    json_object_set_int_member (quantity, "value", llround (value));
  else
    json_object_set_double_member (quantity, "value",
                                   g_ascii_strtod (aus_ascii_number (buffer, value), NULL));
  set_text (quantity, "unit", *index->unit != '\0' ? index->unit : index->ucum);
  set_text (quantity, "system", UCUM);
  set_text (quantity, "code", index->ucum);
}

void
aus_fhir_bundle_add_results (AusFhirBundle *bundle, const AusRecording *recording, guint channel,
                             const AusResults *results)
{
  AusSite site = recording->sites[channel - 1];
  g_autofree char *site_name = aus_site_dup_name (site);
  g_autofree char *device = aus_recording_dup_device_name (recording);

  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);
    const AusIndex *index = aus_catalog_lookup (value->key);

    if (index == NULL || isnan (value->value))
      continue;

    g_autofree char *uuid = derive_uuid (recording->uuid, channel, value->key);
    JsonObject *resource = add_resource (bundle, "Observation", uuid);

    set_text (resource, "status", value->provisional ? "preliminary" : "final");
    set_concept (aus_json_add_item (resource, "category"), CATEGORIES, "exam", NULL);
    set_concept (aus_json_add_object (resource, "code"), OWN_SYSTEM ("index"), index->key,
                 aus_index_get_name (index));
    set_subject (bundle, resource);
    set_quantity (aus_json_add_object (resource, "valueQuantity"), index, value->value);
    set_concept (aus_json_add_object (resource, "bodySite"), OWN_SYSTEM ("site"),
                 aus_site_get_key (site), site_name);
    if (device != NULL)
      set_text (aus_json_add_object (resource, "device"), "display", device);

    /* It tells two recordings of one site apart. */
    g_autofree char *source = g_strdup_printf ("%s/%u", recording->uuid, channel);
    JsonObject *identifier =
        aus_json_add_object (aus_json_add_item (resource, "derivedFrom"), "identifier");
    set_text (identifier, "system", OWN_SYSTEM ("channel"));
    set_text (identifier, "value", source);
    json_array_add_object_element (bundle->observations,
                                   set_address (json_object_new (), "reference", uuid));
  }
}

/* One for each sound, or one that says "normal". */
static void
add_finding (AusFhirBundle *bundle, const AusSiteFinding *finding)
{
  g_autofree char *site = aus_site_dup_name (finding->site);
  g_autofree char *name = aus_site_finding_dup_name (finding);
  g_autofree char *code = aus_site_finding_dup_key (finding);
  g_autofree char *uuid =
      derive_uuid (bundle->session->uuid, finding->sounds, aus_site_get_key (finding->site));
  JsonObject *resource = add_resource (bundle, "Observation", uuid);

  set_text (resource, "status", "final");
  set_concept (aus_json_add_item (resource, "category"), CATEGORIES, "exam", NULL);
  set_concept (aus_json_add_object (resource, "code"), OWN_SYSTEM ("exam"), "auscultation",
               _ ("The clinician’s finding on auscultation"));
  set_subject (bundle, resource);
  set_concept (aus_json_add_object (resource, "valueCodeableConcept"), OWN_SYSTEM ("finding"), code,
               name);
  set_concept (aus_json_add_object (resource, "bodySite"), OWN_SYSTEM ("site"),
               aus_site_get_key (finding->site), site);
  json_array_add_object_element (bundle->observations,
                                 set_address (json_object_new (), "reference", uuid));
}

static void
add_findings (AusFhirBundle *bundle)
{
  g_autoptr (GArray) findings = aus_site_findings_parse (bundle->session->site_findings);

  for (guint i = 0; i < findings->len; i++) {
    AusSiteFinding all = g_array_index (findings, AusSiteFinding, i), one = all;

    if (all.sounds == 0)
      add_finding (bundle, &all);
    AUS_FOR_EACH_KIND_IN (kind, all.sounds) {
      one.sounds = AUS_KIND_BIT (kind);
      add_finding (bundle, &one);
    }
  }
}

static void
add_report (AusFhirBundle *bundle, GBytes *pdf, const char *now)
{
  JsonObject *resource = add_resource (bundle, "DiagnosticReport", bundle->session->uuid);
  g_autofree char *data = g_base64_encode (g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf));

  /* Nobody has signed it. */
  set_text (resource, "status", "preliminary");
  set_concept (
      aus_json_add_object (resource, "code"), OWN_SYSTEM ("report"), "lung-sounds",
      _ ("Lung sound analysis by Auscult (research software, not a certified medical device)"));
  set_subject (bundle, resource);
  set_text (resource, "issued", now);
  if (json_array_get_length (bundle->observations) > 0)
    json_object_set_array_member (resource, "result", json_array_ref (bundle->observations));
  set_text (resource, "conclusion", bundle->session->impression);

  JsonObject *form = aus_json_add_item (resource, "presentedForm");
  set_text (form, "contentType", "application/pdf");
  json_object_set_int_member (form, "size", (gint64) g_bytes_get_size (pdf));
  set_text (form, "data", data);
}

char *
aus_fhir_bundle_finish (AusFhirBundle *bundle, GBytes *pdf)
{
  g_autoptr (GDateTime) time = g_date_time_new_now_utc ();
  g_autofree char *now = g_date_time_format (time, "%FT%TZ");
  JsonObject *object = json_object_new ();
  g_autoptr (JsonNode) root = json_node_new (JSON_NODE_OBJECT);

  add_findings (bundle);
  add_report (bundle, pdf, now);
  json_node_take_object (root, object);
  set_text (object, "resourceType", "Bundle");
  set_text (object, "type", "collection");
  set_text (object, "timestamp", now);
  json_object_set_array_member (object, "entry", json_array_ref (bundle->entries));
  return json_to_string (root, TRUE);
}
