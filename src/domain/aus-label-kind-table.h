/* The built-in kinds of label, a row each: (CONSTANT, the members of its AusLabelKindInfo). Keys,
 * menus, lanes, colours, label files, findings and agreement all follow from these rows. */
#pragma once

/* Translators: a kind's abbreviation stands in narrow boxes: keep it to one or two letters. The
 * sound letters stand on the chest map, and must differ. */
/* clang-format off */
#define AUS_LABEL_KINDS(KIND)                                                                      \
  KIND (INSPIRATION, "inspiration", N_ ("Inspiration"), NC_ ("inspiration", "In"),                 \
        AUS_LANE_PHASES, .color = 0, .shortcut = "i",                                              \
        .words = "inspiration inspirations i in ins insp inspir inspiratory inspire inhale "       \
                 "inhaling inhalation inh breathin inbreath einatmung einatmen inspirium "         \
                 "inspiracion inhalacion inspiracao inspirasyon inspiryum nefesalma solukalma "    \
                 "吸气 吸气相 吸氣")                                                               \
  KIND (EXPIRATION, "expiration", N_ ("Expiration"), NC_ ("expiration", "Ex"),                     \
        AUS_LANE_PHASES, .color = 2, .shortcut = "e",                                              \
        .words = "expiration expirations e ex exp expir expiratory expire exhale exhaling "        \
                 "exhalation exh out breathout outbreath ausatmung ausatmen exspiration "          \
                 "exspirium espiracion exhalacion expiracao ekspirasyon ekspiryum nefesverme "     \
                 "solukverme 呼气 呼气相 呼氣")                                                    \
  KIND (BREATH, "breath", N_ ("Breath"), NC_ ("breath", "B"),                                      \
        AUS_LANE_PHASES, .color = 7, .shortcut = "y",                                              \
        .words = "breath breaths breathing cycle breathcycle respiratorycycle respiration "        \
                 "atemzug atmung respiracion respiracao nefes soluk solunum 呼吸")                 \
  KIND (ARTIFACT, "artifact", N_ ("Artifact"), NC_ ("artifact", "A"),                              \
        AUS_LANE_ARTIFACTS, .color = AUS_COLOR_BAD, .shortcut = "a",                               \
        .words = "artifact artifacts artefact artefacts a art artefakt artefakte artefacto "       \
                 "artefato 伪迹 伪影")                                                             \
  KIND (WHEEZE, "wheeze", N_ ("Wheeze"), NC_ ("wheeze", "W"),                                      \
        AUS_LANE_SOUNDS, .color = 1, .shortcut = "w",                                              \
        .rank = 2, .letter = NC_ ("sound letter", "W"), .detected = TRUE,                          \
        .words = "wheeze wheezes wheezing w whz giemen pfeifen sibilancia sibilancias sibilant "   \
                 "sibilants sibilo sibilos hisilti vizing 哮鸣音 喘鸣音 哮鸣")                     \
  KIND (RHONCHI, "rhonchi", N_ ("Rhonchi"), NC_ ("rhonchi", "R"),                                  \
        AUS_LANE_SOUNDS, .color = 4, .shortcut = "r",                                              \
        .rank = 3, .letter = NC_ ("sound letter", "R"), .detected = TRUE,                          \
        .words = "rhonchi rhonchus ronchi ronchus brummen roncus ronco roncos ronkus 鼾音 "        \
                 "干啰音")                                                                         \
  KIND (STRIDOR, "stridor", N_ ("Stridor"), NC_ ("stridor", "S"),                                  \
        AUS_LANE_SOUNDS, .color = 1, .shortcut = "s",                                              \
        .rank = 1, .letter = NC_ ("sound letter", "S"), .detected = TRUE,                          \
        .words = "stridor estridor 喉鸣 喉鸣音 喘鸣")                                              \
  KIND (CRACKLE, "crackle", N_ ("Crackles"), NC_ ("crackle", "Cr"),                                \
        AUS_LANE_SOUNDS, .color = 6, .shortcut = "<Shift>c",                                       \
        .rank = 4, .letter = NC_ ("sound letter", "C"), .detected = TRUE,                          \
        .words = "crackle crackles crackling d crep creps crepitation crepitations rale rales "    \
                 "rasseln rasselgerausch rasselgerausche crepitante crepitantes crepitant "        \
                 "crepitants estertores ral raller 湿啰音 爆裂音")                                 \
  KIND (FINE_CRACKLE, "fine-crackle", N_ ("Fine crackles"), NC_ ("fine-crackle", "F"),             \
        AUS_LANE_SOUNDS, .color = 3, .shortcut = "f", .family = AUS_LABEL_CRACKLE,                 \
        .words = "finecrackle finecrackles fc cracklefine cracklesfine finerales feinesrasseln "   \
                 "knisterrasseln feinblasigerasselgerausche feinerasselgerausche "                 \
                 "crepitantesfinos crepitantsfins estertoresfinos inceral inceraller 细湿啰音")    \
  KIND (COARSE_CRACKLE, "coarse-crackle", N_ ("Coarse crackles"), NC_ ("coarse-crackle", "C"),     \
        AUS_LANE_SOUNDS, .color = 6, .shortcut = "c", .family = AUS_LABEL_CRACKLE,                 \
        .words = "coarsecrackle coarsecrackles cc cracklecoarse cracklescoarse coarserales "       \
                 "grobesrasseln grobblasigerasselgerausche groberasselgerausche "                  \
                 "crepitantesgruesos groscrepitants estertoresgrossos kabaral kabaraller "         \
                 "粗湿啰音")                                                                       \
  KIND (RUB, "rub", N_ ("Pleural rub"), NC_ ("rub", "Ru"),                                         \
        AUS_LANE_SOUNDS, .color = 7, .shortcut = "u",                                              \
        .rank = 5, .letter = NC_ ("sound letter", "P"),                                            \
        .words = "rub pleuralrub frictionrub pleuralfrictionrub pleurareiben rocepleural "         \
                 "frotepleural frottementpleural atritopleural frotman plevralfrotman "            \
                 "plevralsurtunme 胸膜摩擦音")                                                     \
  KIND (BRONCHIAL, "bronchial", N_ ("Bronchial breathing"), NC_ ("bronchial", "Br"),               \
        AUS_LANE_SOUNDS, .color = 7, .shortcut = "<Shift>b",                                       \
        .rank = 6, .letter = NC_ ("sound letter", "B"),                                            \
        .words = "bronchial bronchialbreathing bronchialsound bronchialatmen bronchialatmung "     \
                 "respiracionbronquial souffletubaire respiracaobronquica bronsiyalsolunum "       \
                 "支气管呼吸音")                                                                   \
  KIND (DIMINISHED, "diminished", N_ ("Diminished breathing"), NC_ ("diminished", "D"),            \
        AUS_LANE_SOUNDS, .color = 7, .shortcut = "q",                                              \
        .rank = 7, .letter = NC_ ("sound letter", "D"),                                            \
        .words = "diminished diminishedsound diminishedbreathsounds decreased abgeschwacht "       \
                 "abgeschwachtesatemgerausch sonidodisminuido murmurediminue somdiminuido "        \
                 "azalmisses azalmissolunumsesi murmullodisminuido murmullovesiculardisminuido "   \
                 "diminishedbreathing 呼吸音减弱")                                                 \
  KIND (OTHER, "other", N_ ("Other"), "…",                                                         \
        AUS_LANE_SOUNDS, .color = 7, .shortcut = "o",                                              \
        .words = "other sonstiges andere otro autre outro diger 其他")                             \
  KIND (OTHER_PHASE, "other-phase", N_ ("Other phase"), "…",                                       \
        AUS_LANE_PHASES, .color = 7, .shortcut = "<Shift>o",                                       \
        .words = "otherphase")
/* clang-format on */
