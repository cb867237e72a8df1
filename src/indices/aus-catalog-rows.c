#include "aus-catalog-rows.h"

#include "aus-cepstrum.h"

static const AusSource topaloglu = {
  "Topaloğlu et al. 2026",
  "Topaloğlu İ, Atasoy Ç, Bayram A, et al. An interpretable multidimensional acoustic physiology "
  "map for COPD using digital lung sounds. 2026. "
  "doi:10.15326/jcopdf.2025.0746",
};
static const AusSource ellington = {
  "Ellington et al. 2014",
  "Ellington LE, Emmanouilidou D, Elhilali M, et al. Developing a reference of normal lung sounds "
  "in healthy Peruvian children. Lung. 2014;192(5):765–773. doi:10.1007/s00408-014-9608-3",
};
static const AusSource porieva = {
  "Porieva et al. 2026",
  "Porieva HS, Ivanko KO, Karpliuk YeS, Popov AO, de Chazal P. Diagnostic software system for "
  "automated classification of lung sounds based on higher-order spectra parameters. 2026. "
  "doi:10.64915/RADAP.2026.104.54-62",
};
static const AusSource kumar = {
  "Harish Kumar et al. 2026",
  "Harish Kumar D, et al. An auscultation location specific study on the relationship between "
  "expiratory-to-inspiratory acoustic patterns and spirometric airflow limitation across age and "
  "gender in asthmatic patients. Interspeech 2026. doi:10.21437/Interspeech.2026-2602",
};
static const AusSource sreejyothi = {
  "Sreejyothi et al. 2021",
  "Sreejyothi S, Renjini A, Raj V, et al. Unwrapping the phase portrait features of adventitious "
  "crackle for auscultation and classification: a machine learning approach. J Biol Phys. "
  "2021;47(2):103–115.",
};

static const AusPopulation adults = {
  N_ ("62 healthy adults"), "Littmann CORE", N_ ("interquartile range"), 18, 120,
};
static const AusPopulation children = {
  N_ ("151 healthy children of 2–59 months"),
  "Thinklabs ds32a",
  N_ ("5th to 95th percentile"),
  2.0 / 12,
  5,
};
static const AusPopulation other_adults = {
  N_ ("234 recordings of healthy adults"), "KoRA-03M1, Littmann 3200", N_ ("usual range"), 18, 120,
};

#define NONE "", "1"
#define HERTZ N_ ("Hz"), "Hz"
#define SECONDS N_ ("s"), "s"
#define PER_MINUTE N_ ("/min"), "/min"
#define IN_CHILDREN(low, mean, high)                                                               \
  &ellington,                                                                                      \
  {                                                                                                \
    AUS_RANGE_TEXT, low, mean, high, &children                                                     \
  }

#define DEVICE N_ ("The stethoscope and its filter change it more than disease does.")
#define EI_CAVEAT                                                                                  \
  N_ ("A high ratio does not mean obstruction: in asthma it went weakly with a higher FEV1/FVC, "  \
      "and earlier work found the opposite.")
#define EI_BAND                                                                                    \
  N_ ("The power of expiration divided by that of inspiration in this band, as the median over "   \
      "the breath cycles.")
#define MFCC                                                                                       \
  N_ ("A mel-frequency cepstral coefficient: the first tells the tilt of the spectrum, and the "   \
      "next two its bends.")
#define USUAL_MFCC                                                                                 \
  N_ ("One of the usual thirteen mel-frequency cepstral coefficients, over frames of 64 ms. The "  \
      "first is the level.")
#define PEAK_HEIGHT                                                                                \
  N_ ("The height of one of the three highest peaks on the diagonal of the bispectrum. It grows "  \
      "where a frequency and its double keep in step.")
#define PEAK_PLACE                                                                                 \
  N_ ("The frequency of one of the three highest peaks on the diagonal of the bispectrum.")
#define BICOHERENCE_PLACE N_ ("One of the two frequencies at which the bicoherence is greatest.")
#define AR_PLACE                                                                                   \
  N_ ("One of the two frequencies at which the bispectrum of an autoregressive model peaks.")
#define AR_CAVEAT                                                                                  \
  N_ ("It is unstable on real recordings, and a peak does not show that the frequencies are "      \
      "coupled.")
#define ONE_BREATH                                                                                 \
  N_ ("The paper measured single breaths at 44.1 kHz, so its values give a direction, not a "      \
      "range.")

/* clang-format off */
const AusIndex aus_catalog_rows[] = {
  { "respiratory_rate", N_ ("Respiratory rate"), PER_MINUTE, AUS_GROUP_VITALS, AUS_INDEX_HEADLINE,
    N_ ("Breaths a minute, from the marked phases where there are some, and else from the sound."),
    N_ ("A patient who was told to breathe deeply is not at their resting rate."),
    &ellington, { AUS_RANGE_FLAG, 21.5, 26.2, 38.9, &children } },
  { "heart_rate", N_ ("Heart rate"), PER_MINUTE, AUS_GROUP_VITALS, AUS_INDEX_HEADLINE,
    N_ ("Beats a minute, from the rhythm of the heart sounds below 150 Hz."),
    N_ ("It needs a regular rhythm, and the heart is often not heard on the back."),
    &ellington, { AUS_RANGE_FLAG, 90, 112.5, 143.9, &children } },
  { "inspiration_s", N_ ("Inspiration time"), SECONDS, AUS_GROUP_VITALS, 0,
    N_ ("How long the median inspiration lasts.") },
  { "expiration_s", N_ ("Expiration time"), SECONDS, AUS_GROUP_VITALS, 0,
    N_ ("How long the median expiration lasts."),
    N_ ("The end of an expiration is often too quiet to hear.") },
  { "ei_duration", N_ ("Expiration to inspiration time"), NONE, AUS_GROUP_VITALS, 0,
    N_ ("The length of an expiration divided by that of the inspiration before it, as the median over the breath cycles."),
    N_ ("The end of an expiration is often too quiet to hear.") },
  { "level_dbfs", N_ ("Sound level"), N_ ("dBFS"), "dB", AUS_GROUP_VITALS, AUS_INDEX_ONE_VISIT,
    N_ ("How loud the sound is between 100 and 1600 Hz. A site much quieter than its mirror image may have reduced air entry."),
    N_ ("Compare it only between the sites of one visit on one device.") },

  { "wheeze_share", N_ ("Wheeze share"), NONE, AUS_GROUP_SOUNDS, AUS_INDEX_HEADLINE,
    N_ ("The part of the audible breathing that holds wheeze or stridor, from 0 to 1.") },
  { "wheeze_pitch", N_ ("Wheeze pitch"), HERTZ, AUS_GROUP_SOUNDS, 0,
    N_ ("The median frequency of the strongest tone of the wheezes.") },
  { "wheeze_expiratory_share", N_ ("Wheeze in expiration"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the wheezing that falls in expiration rather than inspiration, from 0 to 1.") },
  { "wheeze_rate_inspiration", N_ ("Wheeze rate of inspiration"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the time of inspiration that holds a wheeze, from 0 to 1.") },
  { "wheeze_rate_expiration", N_ ("Wheeze rate of expiration"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the time of expiration that holds a wheeze, from 0 to 1.") },
  { "wheeze_polyphonic_share", N_ ("Polyphonic wheezes"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the wheezes in which two tones that are not harmonics sound together, from 0 to 1.") },
  { "rhonchi_share", N_ ("Rhonchi share"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the audible breathing that holds rhonchi, which are tones under 200 Hz, from 0 to 1.") },
  { "crackles_per_breath", N_ ("Crackles a breath"), NONE, AUS_GROUP_SOUNDS, AUS_INDEX_HEADLINE,
    N_ ("The number of single crackles, divided by the number of breaths."),
    N_ ("It is an estimate: crackles that overlap count as one, and faint ones are missed.") },
  { "crackle_inspiratory_share", N_ ("Crackles in inspiration"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("The part of the crackles that fall in inspiration rather than expiration, from 0 to 1.") },
  { "crackle_timing", N_ ("Crackle timing"), NONE, AUS_GROUP_SOUNDS, 0,
    N_ ("How far into inspiration the median crackle comes: under 0.5 is early, and over it late.") },
  { "crackle_2cd", N_ ("Crackle two-cycle duration"), N_ ("ms"), "ms", AUS_GROUP_SOUNDS, 0,
    N_ ("How long the first two cycles of the median crackle last: about 5 ms for fine crackles and 10 ms for coarse ones."),
    N_ ("The filter of the stethoscope changes it.") },
  { "wheeze_evidence", N_ ("Wheeze evidence"), NONE, AUS_GROUP_SOUNDS, AUS_INDEX_HIDDEN,
    N_ ("The detector’s log-odds of a tonal sound, where 0 is its operating point.") },
  { "crackle_evidence", N_ ("Crackle evidence"), NONE, AUS_GROUP_SOUNDS, AUS_INDEX_HIDDEN,
    N_ ("The detector’s log-odds of crackles, where 0 is its operating point.") },

  { "mrf", N_ ("Median respiratory frequency"), HERTZ, AUS_GROUP_MAP, AUS_INDEX_HEADLINE,
    N_ ("MRF: the frequency at which the breath sound is usually strongest. It was about 5 Hz lower in stable COPD than in health."),
    DEVICE, &topaloglu, { AUS_RANGE_DRAW, 123.047, 131.836, 145.508, &adults } },
  { "ltei", N_ ("Long-term energy index"), NONE, AUS_GROUP_MAP, AUS_INDEX_HEADLINE,
    N_ ("LTEI: how unevenly the energy of the sound is spread over time. It did not differ significantly between health and COPD."),
    N_ ("One unmarked cough or knock can multiply it."),
    &topaloglu, { AUS_RANGE_DRAW, 1.787, 2.927, 4.605, &adults } },
  { "subh", N_ ("Subharmonic index"), NONE, AUS_GROUP_MAP, AUS_INDEX_HEADLINE,
    N_ ("SubH: the share of the power near the strongest frequency, its double and its triple. It was higher in stable COPD than in health."),
    N_ ("It follows the paper’s definition, which cannot give values as low as the paper’s own."),
    &topaloglu, { AUS_RANGE_TEXT, 0.052, 0.093, 0.152, &adults } },
  { "subh_overtones", N_ ("Overtone share"), NONE, AUS_GROUP_MAP, 0,
    N_ ("The share of the power near the double and the triple of the strongest frequency."),
    N_ ("It is a guess at what the paper computed as SubH."), &topaloglu },
  { "hdi", N_ ("Harmonicity deviation index"), NONE, AUS_GROUP_MAP, AUS_INDEX_HEADLINE,
    N_ ("HDI: how jagged the spectrum is from one frequency to the next. It was higher in COPD exacerbation than in health or stable COPD."),
    N_ ("The paper’s formula is missing, so this one is a reconstruction. One unmarked loud click lowers it."),
    &topaloglu, { AUS_RANGE_DRAW, 8.01e-6, 2.18e-5, 5.83e-5, &adults } },

  { "ei_0_800", N_ ("E/I power, 0–800 Hz"), NONE, AUS_GROUP_EI, 0, EI_BAND, EI_CAVEAT, &kumar },
  { "ei_100_200", N_ ("E/I power, 100–200 Hz"), NONE, AUS_GROUP_EI, AUS_INDEX_HEADLINE, EI_BAND, EI_CAVEAT, &kumar },
  { "ei_200_400", N_ ("E/I power, 200–400 Hz"), NONE, AUS_GROUP_EI, AUS_INDEX_HEADLINE, EI_BAND, EI_CAVEAT, &kumar },
  { "ei_400_800", N_ ("E/I power, 400–800 Hz"), NONE, AUS_GROUP_EI, 0, EI_BAND, EI_CAVEAT, &kumar },
  { "ei_cycles", N_ ("Breath cycles"), NONE, AUS_GROUP_EI, AUS_INDEX_COUNT,
    N_ ("The number of clean breath cycles behind the E/I ratios."),
    N_ ("The paper used five; fewer than three give unsteady ratios."), &kumar },

  { "pw", N_ ("Peak width"), HERTZ, AUS_GROUP_SHAPE, 0,
    N_ ("How wide the spectrum’s peak below 200 Hz is, at three quarters of its height."),
    DEVICE, IN_CHILDREN (93.9, 158.3, 237.2) },
  { "sl", N_ ("Spectral slope"), N_ ("dB/octave"), "dB{per-octave}", AUS_GROUP_SHAPE, 0,
    N_ ("How fast the spectrum falls from 75 to 1000 Hz. It is steeper in older children, and flatter in noise."),
    DEVICE, IN_CHILDREN (-11.1, -10.1, -8.1) },
  { "pln", N_ ("Area under the slope"), N_ ("dB·Hz"), "Hz{dB}", AUS_GROUP_SHAPE, 0,
    N_ ("The area under the line fitted to the spectrum from 75 to 1000 Hz."),
    DEVICE, IN_CHILDREN (6473.1, 9729.6, 12135.4) },
  { "pr", N_ ("Power ratio"), NONE, AUS_GROUP_SHAPE, 0,
    N_ ("How well the area under the spectrum agrees with that under its fitted line; 1 is full agreement."),
    N_ ("It swings widely where the area under the line is near 0."), IN_CHILDREN (0.980, 0.993, 1.0) },
  { "mfcc1", N_ ("MFCC 1"), NONE, AUS_GROUP_SHAPE, 0, MFCC, DEVICE, IN_CHILDREN (4.2, 4.9, 5.4) },
  { "mfcc2", N_ ("MFCC 2"), NONE, AUS_GROUP_SHAPE, 0, MFCC, DEVICE, IN_CHILDREN (-0.4, 0.1, 0.6) },
  { "mfcc3", N_ ("MFCC 3"), NONE, AUS_GROUP_SHAPE, 0, MFCC, DEVICE, IN_CHILDREN (0.8, 1.1, 1.4) },
  { "mfcc_mean", N_ ("Mean MFCC"), NONE, AUS_GROUP_SHAPE, AUS_INDEX_HIDDEN, USUAL_MFCC, DEVICE,
    .number = AUS_N_MFCC },
  { "mfcc_sd", N_ ("Deviation of MFCC"), NONE, AUS_GROUP_SHAPE, AUS_INDEX_HIDDEN, USUAL_MFCC, DEVICE,
    .number = AUS_N_MFCC },

  { "scale_1", N_ ("Scale response at 1 cycle/octave"), NONE, AUS_GROUP_MODULATION, 0,
    N_ ("How strongly the spectrum ripples with peaks an octave apart, in a model of hearing."),
    DEVICE, IN_CHILDREN (0.0780, 0.0946, 0.1101) },
  { "scale_low_share", N_ ("Share of broad scales"), NONE, AUS_GROUP_MODULATION, 0,
    N_ ("The share of the scale profile below 1 cycle/octave. It is high for a smooth spectrum and falls with tones; the paper found about 0.7 in healthy children."),
    DEVICE, &ellington },
  { "rate_down_1", N_ ("Downward response at 1 Hz"), NONE, AUS_GROUP_MODULATION, 0,
    N_ ("How strongly the sound sweeps downward in pitch about once a second."),
    DEVICE, IN_CHILDREN (0.0127, 0.0190, 0.0242) },
  { "rate_up_1", N_ ("Upward response at 1 Hz"), NONE, AUS_GROUP_MODULATION, 0,
    N_ ("How strongly the sound sweeps upward in pitch about once a second."),
    DEVICE, IN_CHILDREN (0.0078, 0.0109, 0.0135) },
  { "rate_peak_down", N_ ("Strongest downward rate"), HERTZ, AUS_GROUP_MODULATION, 0,
    N_ ("The rate at which the sound most strongly sweeps downward. In healthy children it was near 2 Hz, probably from the heart."),
    NULL, &ellington },
  { "rate_peak_up", N_ ("Strongest upward rate"), HERTZ, AUS_GROUP_MODULATION, 0,
    N_ ("The rate at which the sound most strongly sweeps upward. In healthy children it was near 1 Hz, probably from breathing."),
    NULL, &ellington },

  { "bisp_v1", N_ ("Bispectral peak 1, height"), NONE, AUS_GROUP_BISPECTRUM, 0, PEAK_HEIGHT, DEVICE,
    &porieva, { AUS_RANGE_TEXT, 0.001, NAN, 0.02, &other_adults } },
  { "bisp_f1", N_ ("Bispectral peak 1, frequency"), HERTZ, AUS_GROUP_BISPECTRUM, 0, PEAK_PLACE, DEVICE,
    &porieva, { AUS_RANGE_DRAW, 98, NAN, 122, &other_adults } },
  { "bisp_v2", N_ ("Bispectral peak 2, height"), NONE, AUS_GROUP_BISPECTRUM, 0, PEAK_HEIGHT, DEVICE,
    &porieva, { AUS_RANGE_TEXT, 0.0004, NAN, 0.003, &other_adults } },
  { "bisp_f2", N_ ("Bispectral peak 2, frequency"), HERTZ, AUS_GROUP_BISPECTRUM, 0, PEAK_PLACE, DEVICE,
    &porieva, { AUS_RANGE_DRAW, 122, NAN, 210, &other_adults } },
  { "bisp_v3", N_ ("Bispectral peak 3, height"), NONE, AUS_GROUP_BISPECTRUM, 0, PEAK_HEIGHT, DEVICE, &porieva },
  { "bisp_f3", N_ ("Bispectral peak 3, frequency"), HERTZ, AUS_GROUP_BISPECTRUM, 0, PEAK_PLACE, DEVICE, &porieva },
  { "bisp_energy", N_ ("Bispectral energy"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("The sum of the squared bispectrum: how far the sound as a whole is from Gaussian noise."),
    N_ ("Short sounds give higher values than long ones."), &porieva },
  { "bisp_entropy", N_ ("Bispectral entropy"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("How evenly the bispectrum is spread, from 0 for a single peak to 1 for a flat one."),
    DEVICE, &porieva },
  { "bicoh_max", N_ ("Greatest bicoherence"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("How firmly the two most closely coupled frequencies keep in step with their sum, from 0 to 1."),
    N_ ("A short sound or a single loud transient gives a high value by chance."), &porieva },
  { "bicoh_f1", N_ ("Bicoherence peak, higher frequency"), HERTZ, AUS_GROUP_BISPECTRUM, 0, BICOHERENCE_PLACE, NULL, &porieva },
  { "bicoh_f2", N_ ("Bicoherence peak, lower frequency"), HERTZ, AUS_GROUP_BISPECTRUM, 0, BICOHERENCE_PLACE, NULL, &porieva },
  { "bicoh_max_power", N_ ("Greatest bicoherence, by power"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("The greatest bicoherence as the paper defines it, divided by the power at the three frequencies."),
    N_ ("Transients push it far above 1."), &porieva },
  { "skewness", N_ ("Skewness"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("How lopsided the waveform is. It is near 0 in health."),
    N_ ("Its sign depends on the polarity of the microphone."),
    &porieva, { AUS_RANGE_DRAW, -0.15, NAN, 0.15, &other_adults } },
  { "kurtosis_excess", N_ ("Excess kurtosis"), NONE, AUS_GROUP_BISPECTRUM, 0,
    N_ ("How spiky the waveform is: 0 for steady Gaussian noise, and higher with crackles, heart sounds or knocks."),
    N_ ("The paper’s “about 3 in health” is plain kurtosis, which is 0 here."), &porieva },
  { "ar_f1", N_ ("Parametric peak, higher frequency"), HERTZ, AUS_GROUP_BISPECTRUM, AUS_INDEX_UNSTABLE, AR_PLACE, AR_CAVEAT, &porieva },
  { "ar_f2", N_ ("Parametric peak, lower frequency"), HERTZ, AUS_GROUP_BISPECTRUM, AUS_INDEX_UNSTABLE, AR_PLACE, AR_CAVEAT, &porieva },

  { "fractal_dim", N_ ("Fractal dimension"), NONE, AUS_GROUP_COMPLEXITY, 0,
    N_ ("How densely the waveform fills its plot, from 1 for a smooth line to about 1.9 for white noise. It was lower for crackles (1.62) than for bronchial breathing (1.80)."),
    ONE_BREATH, &sreejyothi },
  { "hurst", N_ ("Hurst exponent"), NONE, AUS_GROUP_COMPLEXITY, 0,
    N_ ("Two minus the fractal dimension. Under 0.5, a rise in the waveform tends to be followed by a fall."),
    ONE_BREATH, &sreejyothi },
  { "sample_entropy", N_ ("Sample entropy"), NONE, AUS_GROUP_COMPLEXITY, 0,
    N_ ("How hard the next sample is to foresee. It was lower for crackles (0.55) than for bronchial breathing (1.17)."),
    ONE_BREATH, &sreejyothi },
  { "lag", N_ ("Time lag"), N_ ("samples"), "{samples}", AUS_GROUP_COMPLEXITY, AUS_INDEX_COUNT,
    N_ ("The delay of the phase portrait, in samples of 0.25 ms: the first at which the sound tells least about itself. Lower sounds have longer lags."),
    DEVICE, &sreejyothi },
  { "embedding_dim", N_ ("Embedding dimension"), NONE, AUS_GROUP_COMPLEXITY, AUS_INDEX_COUNT,
    N_ ("How many delayed copies of the sound it takes to unfold its dynamics, by Cao’s method."),
    N_ ("Noise levels off too, so it is no proof of chaos."), &sreejyothi },
  { "psd", N_ ("Power share"), NONE, AUS_GROUP_COMPLEXITY, AUS_INDEX_HIDDEN,
    N_ ("The share of the power from 100 to 1000 Hz that lies in one of 26 equal bands."),
    DEVICE, &sreejyothi, .number = AUS_N_PSD_BANDS },
};
/* clang-format on */

const guint aus_catalog_n_rows = G_N_ELEMENTS (aus_catalog_rows);
