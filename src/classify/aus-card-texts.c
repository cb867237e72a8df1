#include "aus-card-texts.h"

#define SPRSOUND_CREDIT "Zhang et al., SPRSound, IEEE TBioCAS 16(5), 2022 (CC BY 4.0)"
#define CIRCOR_CREDIT "Oliveira et al., CirCor DigiScope, 2022 (ODC-By 1.0)"
#define KAUH_CREDIT "Fraiwan et al., Data in Brief 35:106913, 2021 (CC BY 4.0)"
#define HF_LUNG_CREDIT "Hsu et al., HF_Lung_V1, PLOS ONE, 2021 (CC BY 4.0)"
#define MANIKIN_CREDIT "Torabi, Shirani and Reilly, HLS-CMDS, 2025 (CC BY 4.0)"
#define TR_CREDIT "Altan et al., RespiratoryDatabase@TR, 2017 (CC BY 4.0)"
#define ICBHI_CREDIT "Rocha et al., ICBHI 2017 database, 2019 (for testing only)"
#define NOISE_CREDIT                                                                               \
  "Donate-a-cry corpus (ODbL 1.0)\nFree Spoken Digit Dataset (CC BY-SA 4.0)\nPiczak, ESC-10, "     \
  "2015 (CC BY 3.0)"
#define DETECTOR_CREDIT                                                                            \
  SPRSOUND_CREDIT "\n" KAUH_CREDIT "\n" HF_LUNG_CREDIT "\n" TR_CREDIT "\n" CIRCOR_CREDIT           \
                  "\n" NOISE_CREDIT "\n" ICBHI_CREDIT
#define SEVERAL_DEVICES N_ ("Several electronic stethoscopes")
#define TRAIN "python3 -m tools.train CORPUS "

const AusCard aus_card_texts[AUS_N_CARDS] = {
  {
      .key = "sounds",
      .name = N_ ("Adventitious Sounds"),
      .purpose = N_ ("Finds wheeze, rhonchi and crackles, for a listener to confirm."),
      .method = N_ ("Two small neural networks score every 40 ms of sound. A sound is found "
                    "where their evidence over the recording passes one threshold. Pitch then "
                    "tells wheeze from rhonchi."),
      .data = N_ ("The labels of SPRSound, KAUH and HF_Lung, varied with filters, heart sounds, "
                  "real cries and speech, and synthetic sounds. The thresholds were chosen on "
                  "later recordings of SPRSound’s children. ICBHI was used only for measuring."),
      .credit = DETECTOR_CREDIT "\n" MANIKIN_CREDIT,
      .device = SEVERAL_DEVICES,
      .limits = N_ ("It is set to leave healthy people alone, so it misses faint sounds, and more "
                    "of them on a stethoscope that it does not know: finding none does not rule "
                    "them out. Teach it on your own recordings. Stridor is called wheeze."),
      .command = TRAIN "detector",
  },
  {
      .key = "phases",
      .name = N_ ("Breath Phases and Rate"),
      .purpose = N_ ("Suggests inspirations and expirations, for a listener to confirm, and gives "
                     "the respiratory rate where none are marked."),
      .method = N_ ("A small neural network scores every 40 ms of sound. A model of the lengths "
                    "and order of phases joins the scores into breaths, and follows any breath "
                    "that a person has marked."),
      .data = N_ ("Synthetic breathing, the labelled breaths of SPRSound, and model-labelled "
                  "recordings of SPRSound, KAUH and RespiratoryDatabase@TR. HF_Lung and ICBHI were "
                  "not trained on, but guided the design."),
      .credit =
          HF_LUNG_CREDIT "\n" SPRSOUND_CREDIT "\n" KAUH_CREDIT "\n" TR_CREDIT "\n" ICBHI_CREDIT,
      .device = SEVERAL_DEVICES,
      .limits = N_ ("Faint expirations are often missed. Where both phases sound alike, they can "
                    "be swapped or the rate doubled. The recordings of HF_Lung are few and also "
                    "guided the design, so expect less on other patients."),
      .command = TRAIN "detector",
  },
  {
      .key = "artifacts",
      .name = N_ ("Artifacts"),
      .purpose = N_ ("Finds coughs, speech, crying, beeps and rubbing, for a listener to confirm."),
      .method =
          N_ ("The networks of sounds also score these. Plain rules find clipping and silence."),
      .data = N_ ("Real cries, speech and sneezes, and synthetic coughs, beeps and rubbing, mixed "
                  "into chest recordings."),
      .credit = DETECTOR_CREDIT,
      .device = SEVERAL_DEVICES,
      .limits = N_ ("The real cries and speech were not recorded through a stethoscope, and coughs "
                    "and rubbing were not measured on real ones. A loud wheeze with many overtones "
                    "can pass for a voice."),
      .command = TRAIN "detector",
  },
  {
      .key = "quality",
      .name = N_ ("Recording Quality"),
      .purpose = N_ ("Says whether breathing can be heard clearly enough to judge."),
      .method = N_ ("The networks of sounds also score how clearly breathing stands out. Artifacts "
                    "lower the score."),
      .data = N_ ("SPRSound: children’s recordings, some of which physicians labelled as poor. "
                  "Synthetic breathing and noise stand in for other stethoscopes."),
      .credit = DETECTOR_CREDIT,
      .device = SEVERAL_DEVICES,
      .limits = N_ ("A silent chest sounds like a poor recording: listen before you discard one."),
      .command = TRAIN "detector",
  },
  {
      .key = "screen",
      .name = N_ ("Screening"),
      .purpose = N_ ("Says whether a recording is more like those of healthy people or those of "
                     "patients with a disease of the lungs or the heart. It is not a diagnosis."),
      .method = N_ ("Logistic regression on the evidence of wheeze and of crackles, and on the "
                    "length of expiration over that of inspiration."),
      .data = N_ ("KAUH: one site of each person, in each of three filter modes."),
      .credit = KAUH_CREDIT,
      .device = N_ ("Littmann 3200, in its bell, diaphragm and extended modes"),
      /* xgettext:no-c-format */
      .limits = N_ ("Every patient in the data had an audible wheeze or crackles, so disease that "
                    "makes neither will be missed. Seven in ten people in the data were ill: where "
                    "fewer are, the probability is too high, so Findings calls 50 to 75 % "
                    "inconclusive."),
      .command = TRAIN "screen",
  },
  {
      .key = "diagnosis",
      .name = N_ ("Diagnosis from Higher-Order Spectra"),
      .purpose = N_ ("Tries the classifier of Porieva et al. on healthy people and patients with "
                     "asthma, COPD or heart failure."),
      .method = N_ ("A support vector machine on seven features of the bispectrum, chosen by a "
                    "correlation filter and an F-test."),
      .data = N_ ("KAUH: the people with exactly one of these diagnoses, in three filter modes."),
      .credit = KAUH_CREDIT,
      .device = N_ ("Littmann 3200, in its bell, diaphragm and extended modes"),
      .limits = N_ ("Do not use it for patients. The paper had other classes and data that is not "
                    "public, and its accuracy does not carry over."),
      .command = TRAIN "diagnosis",
  },
  {
      .key = "copd-grade",
      .name = N_ ("COPD Grade from Higher-Order Spectra"),
      .purpose = N_ ("Tries the classifier of Porieva et al. on the grade of known COPD: 0 to 2 "
                     "against 3 and 4."),
      .method = N_ ("A support vector machine on seven features of the bispectrum, chosen by a "
                    "correlation filter and an F-test."),
      .data = N_ ("RespiratoryDatabase@TR: twelve sites of each patient. Grades are merged because "
                  "the patients are few."),
      .credit = TR_CREDIT,
      .device = N_ ("One model of electronic stethoscope, recording at 4 kHz"),
      .limits = N_ ("Do not use it for patients. It knows no healthy people, so it gives a grade "
                    "to everyone."),
      .command = TRAIN "copd-grade",
  },
  {
      .key = "crackle-type",
      .name = N_ ("Crackle Type from Complexity"),
      .purpose = N_ ("Tries the classifier of Sreejyothi et al. on normal breathing, fine crackles "
                     "and coarse crackles."),
      .method = N_ ("A quadratic support vector machine on sample entropy, fractal dimension, lag "
                    "and embedding dimension."),
      .data = N_ ("HLS-CMDS: recordings of a clinical manikin. Normal breathing stands in for the "
                  "paper’s bronchial breathing, which no public data labels."),
      .credit = MANIKIN_CREDIT,
      .device = N_ ("One model of electronic stethoscope, recording at 4 kHz"),
      .limits = N_ ("Do not use it for patients. A manikin plays the same few sounds at every "
                    "site, so the accuracy on it says little about people."),
      .command = TRAIN "crackle-type",
  },
};

static const struct {
  const char *key, *text;
} terms[] = {
  { "icbhi", N_ ("Other stethoscopes and patients, mostly adults: whole recordings of ICBHI") },
  { "icbhi-spans", N_ ("The same, for given cycles") },
  { "icbhi-visits", N_ ("The same, for a patient’s sites together") },
  { "icbhi-healthy", N_ ("Healthy people of ICBHI with no finding in any recording") },
  { "recordings",
    N_ ("Later recordings of SPRSound’s children, on which the threshold was chosen") },
  { "spans", N_ ("Given spans of those recordings, on which their threshold was chosen") },
  { "intrusions",
    N_ ("Unseen real cries and speech, and synthetic beeps, alone or over a normal chest") },
  { "manikin", N_ ("Whole recordings of a clinical manikin") },
  { "wheeze", N_ ("Given spans of wheeze") },
  { "modelled-crackles", N_ ("Single modelled crackles in real breathing") },
  { "real-crackles", N_ ("Single crackles that SPRSound calls fine or coarse") },
  { "manikin-crackles", N_ ("The same for the manikin") },
  { "spans-before", N_ ("Breaths and marked sounds: the bundled detector") },
  { "spans-after", N_ ("Breaths and marked sounds: the taught detector") },
  { "recordings-before", N_ ("Whole recordings: the bundled detector") },
  { "recordings-after", N_ ("Whole recordings: the taught detector") },
  { "icbhi-screen", N_ ("Other stethoscopes: healthy people against patients in ICBHI") },
  { "icbhi-mfcc", N_ ("For comparison: the same on 13 MFCCs with their deviations") },
  { "seen-patients",
    N_ ("Unseen patients of KAUH; too good, since the detector was trained on them") },
  { "patients", N_ ("Recordings of unseen patients") },
  { "clear", N_ ("The same, counting as abnormal only what Findings calls so") },
  { "left-out", N_ ("Unseen recordings of the same manikin") },
  { "mfcc", N_ ("For comparison: the same classifier on 13 MFCCs with their deviations") },
  { "lda", N_ ("For comparison: linear discriminant analysis") },
  { "icbhi-rate",
    N_ ("Other stethoscopes: the rate of ICBHI’s recordings, within 2 breaths a minute") },
  { "inspiration", N_ ("Inspirations of HF_Lung, unaided") },
  { "envelope", N_ ("For comparison: the same by the segmenter of Porieva et al.") },
  { "expiration", N_ ("Expirations of HF_Lung, unaided") },
  { "given-inspiration", N_ ("The remaining inspirations, with the first breath marked") },
  { "given-expiration", N_ ("The remaining expirations, with the first breath marked") },
  { "breathing-rate", N_ ("The rate of HF_Lung, within 2 breaths a minute") },
  { "foreign-cycles", N_ ("Other stethoscopes: cycles of ICBHI that open with one inspiration") },
  { "paired-rates", N_ ("Left and right rates of RespiratoryDatabase@TR, within 2 of each other") },
  { "mixed-speech", N_ ("Real speech, found and named") },
  { "mixed-cry", N_ ("Real crying, found and named") },
  { "mixed-beep", N_ ("Synthetic beeps, found and named") },
  { "spared-adults", N_ ("Wheezes and crackles of ICBHI, left alone") },
  { "spared-children", N_ ("Wheezes and crackles in later recordings of SPRSound, left alone") },
  { "kept-icbhi", N_ ("Other stethoscopes: recordings of ICBHI that are not called poor") },
  { "noise", N_ ("Steady noise") },
  { "poor-quality", N_ ("Poor or usable, for recordings of SPRSound that it was trained on") },

  { "f1", N_ ("Event F1") },
  { "sensitivity", N_ ("Sensitivity") },
  { "specificity", N_ ("Specificity") },
  { "gross", N_ ("Wrong by more than three tenths") },
  { "named", N_ ("Given the same name") },
  { "untyped", N_ ("Called plain crackles") },
  { "declined", N_ ("Given no answer") },
  { "accuracy", N_ ("Accuracy") },
  { "balanced_accuracy", N_ ("Balanced accuracy") },
  { "auroc", N_ ("Area under the ROC curve") },
  { "calibration_error", N_ ("Mean error of the probability") },
};

const char *
aus_card_term_get_text (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (terms); i++)
    if (g_str_equal (terms[i].key, key))
      return terms[i].text;
  return NULL;
}
