/* Everything that is known of a patient and of a visit, a row a field. The structures, the library,
 * the editors, importing, merging, exports and anonymity all follow from these rows: a new field
 * needs one here, and its column in a new step of aus-schema.c.
 *
 * A row is (CONSTANT, column, C type, what it holds, members of its AusField). */
#pragma once

/* clang-format off */
#define AUS_PATIENT_FIELDS(FIELD)                                                                  \
  FIELD (IDENTIFIER, identifier, char *, TEXT, .key = "patient", .name = N_ ("Identifier"),        \
         .meaning = N_ ("The patient’s identifier."),                                              \
         .headings = "patientid patientidentifier patientnumber patientno patientnr patientcode "  \
                     "subjectid participantid studyid patid pid patientenid patientennummer "      \
                     "idpaciente iddelpaciente hastano hastaid identifier identificador mrn id "   \
                     "recordid patient subject participant paciente hasta 患者编号 编号")          \
  FIELD (NAME, name, char *, TEXT, .name = N_ ("Name"), .tells_who = TRUE,                         \
         .meaning = N_ ("The patient’s name."),                                                    \
         .headings = "name patientname fullname firstname givenname lastname surname familyname "  \
                     "vorname nachname nombre apellido apellidos ad soyad adsoyad adisoyadi 姓名") \
  FIELD (BIRTH_DATE, birth_date, char *, DAY, .name = N_ ("Birth date"), .tells_who = TRUE,        \
         .meaning = N_ ("Year, month and day."),                                                   \
         .headings = "birthdate dateofbirth dob birthday born geburtsdatum fechadenacimiento "     \
                     "datedenaissance dogumtarihi 出生日期")                                       \
  FIELD (SEX, sex, AusSex, CHOICE, .name = N_ ("Sex"), .tells_who = TRUE,                          \
         .audience = AUS_FOR_ANYONE, .choices = aus_sexes,                                         \
         .headings = "sex gender geschlecht sexo sexe cinsiyet 性别")                              \
  FIELD (NOTES, notes, char *, PROSE, .name = N_ ("Notes"), .headings = "patientnotes")

#define AUS_VISIT_FIELDS(FIELD)                                                                    \
  FIELD (DATE, date, char *, MOMENT, .name = N_ ("Date"),                                          \
         .meaning = N_ ("The visit’s day and, where known, its local time."),                      \
         .headings = "visitdate dateofvisit sessiondate recordingdate examdate testdate "          \
                     "studydate spirometrydate date datetime datum untersuchungsdatum fecha "      \
                     "fechadevisita tarih muayenetarihi 日期")                                     \
  FIELD (BRONCHODILATOR, bronchodilator, AusBronchodilator, CHOICE, .name = N_ ("Bronchodilator"), \
         .audience = AUS_FOR_ANYONE, .choices = aus_bronchodilator_stages,                         \
         .headings = "bronchodilator bd prepost prepostbd broncodilatador bronkodilator")          \
  FIELD (DIAGNOSIS, diagnosis, char *, TEXT, .name = N_ ("Diagnosis"), .audience = AUS_FOR_STUDY,  \
         .meaning = N_ ("The diagnosis or group at the visit."),                                   \
         .headings = "diagnosis diagnose diagnostico diagnostic tani dx disease condition group "  \
                     "gruppe grupo grup class 诊断")                                               \
  FIELD (IMPRESSION, impression, char *, PROSE, .name = N_ ("Impression"),                         \
         .headings = "impression clinicalimpression")                                              \
  FIELD (MEDICATION, medication, char *, TEXT, .name = N_ ("Medication"),                          \
         .meaning = N_ ("What the patient takes at the time of the visit."),                       \
         .headings = "medication medications medikation medicacion ilac ilaclar")                  \
  FIELD (SITE_FINDINGS, site_findings, char *, TEXT, .name = N_ ("Findings by site"),              \
         .meaning = N_ ("What the clinician heard at each site of the visit, recorded or not."),   \
         .audience = AUS_FOR_STUDY, .headings = "sitefindings")

/* A visit's numbers: (CONSTANT, column, members of its AusField). */
#define AUS_MEASURES(MEASURE)                                                                      \
  MEASURE (AGE, age, .name = N_ ("Age"), .unit = N_ ("years"), .min = 0, .max = 130,               \
           .audience = AUS_FOR_ANYONE, .headings = "age alter edad yas 年龄")                      \
  MEASURE (HEIGHT, height_cm, .name = N_ ("Height"), .unit = "cm", .min = 20, .max = 280,          \
           .audience = AUS_FOR_STUDY,                                                              \
           .headings = "height ht bodyheight große grosse groesse korpergroße talla altura "       \
                       "estatura taille boy 身高")                                                 \
  MEASURE (WEIGHT, weight_kg, .name = N_ ("Weight"), .unit = "kg", .min = 0.2, .max = 700,         \
           .audience = AUS_FOR_STUDY,                                                              \
           .headings = "weight wt bodyweight gewicht peso poids kilo agirlik 体重")                \
  MEASURE (BMI, bmi, .name = N_ ("BMI"), .unit = "kg/m²", .min = 5, .max = 200,                    \
           .audience = AUS_FOR_STUDY, .headings = "bmi bodymassindex imc vki bki")                 \
  MEASURE (PACK_YEARS, pack_years, .name = N_ ("Pack-years"), .unit = "", .min = 0, .max = 400,    \
           .audience = AUS_FOR_STUDY,                                                              \
           .headings = "pack packyears packyear smokingpack py packungsjahre paquetesano "         \
                       "paquetes paket")                                                           \
  MEASURE (FEV1, fev1, .name = N_ ("FEV1"), .unit = "L", .min = 0.05, .max = 12,                   \
           .audience = AUS_FOR_STUDY, .headings = "fev1 vef1 vems")                                \
  MEASURE (FEV1_PERCENT, fev1_percent, .name = N_ ("FEV1 of predicted"), .unit = "%", .min = 3,    \
           .max = 250, .audience = AUS_FOR_STUDY,                                                  \
           .headings = "fev1pp ppfev1")                                                            \
  MEASURE (FVC, fvc, .name = N_ ("FVC"), .unit = "L", .min = 0.05, .max = 15,                      \
           .audience = AUS_FOR_STUDY, .headings = "fvc cvf")                                       \
  MEASURE (FEV1_FVC, fev1_fvc, .name = N_ ("FEV1/FVC"), .unit = "%", .min = 5, .max = 100,         \
           .audience = AUS_FOR_STUDY,                                                              \
           .headings = "fev1fvc fev1fvcratio vef1cvf tiffeneau tiffeneauindex")                    \
  MEASURE (LAA950, laa950, .name = N_ ("LAA-950"), .unit = "%", .min = 0, .max = 100,              \
           .audience = AUS_FOR_STUDY, .headings = "laa950 laa950hu laa")                           \
  MEASURE (SPO2, spo2, .name = N_ ("SpO₂"), .unit = "%", .min = 30, .max = 100,                    \
           .audience = AUS_FOR_STUDY, .headings = "spo2 oxygensaturation o2sat sato2")             \
  MEASURE (MMRC, mmrc, .name = N_ ("mMRC"), .unit = "", .min = 0, .max = 4,                        \
           .meaning = N_ ("Breathlessness on the modified Medical Research Council scale."),       \
           .audience = AUS_FOR_STUDY, .headings = "mmrc mmrcgrade mmrcscore")                      \
  MEASURE (CAT, cat, .name = N_ ("CAT"), .unit = "", .min = 0, .max = 40,                          \
           .meaning = N_ ("The score of the COPD Assessment Test."),                               \
           .audience = AUS_FOR_STUDY, .headings = "cat catscore copdassessmenttest")
/* clang-format on */

#define AUS_FIELD_MEMBER(constant, column, type, ...) type column;
