# Completion for auscult-cli. Commands and options come from its own help, so they stay current.
_auscult_cli() {
  local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD - 1]} words=() choices='' i
  local program=${COMP_WORDS[0]}

  for ((i = 1; i < COMP_CWORD; i++)); do
    case ${COMP_WORDS[i]} in
      --library | --encoding) ((i++)) ;;
      -*) ;;
      *) words+=("${COMP_WORDS[i]}") ;;
    esac
  done

  if [ "$prev" = --library ]; then
    choices=''
  elif [ "$prev" = --format ]; then
    choices='table csv json'
  elif [ "$prev" = --only ]; then
    choices='map shape modulation bispectrum complexity ei vitals sounds classes'
  elif [ "$prev" = --each ]; then
    choices='breath label'
  elif [ "$prev" = --unit ]; then
    choices='patient recording breath label'
  elif [ "$prev" = --balance ]; then
    choices='even fewer-misses fewer-alarms'
  elif [ "$prev" = --folders ]; then
    choices='apart together outer'
  elif [ "$prev" = --classifier ] && [ "${words[0]}" = report ]; then
    choices='diagnosis copd-grade crackle-type'
  elif [ "$prev" = --classifier ]; then
    choices='svm-rbf svm-quadratic knn logistic naive-bayes tree mlp lda boosted-trees all'
  elif [[ $cur == -* ]]; then
    choices="--help --library --encoding $("$program" "${words[@]:0:2}" --help 2>/dev/null |
      grep -oE -- ' --[a-z][a-z-]*')"
  elif [ "${#words[@]}" = 0 ]; then
    choices=$("$program" --help | awk '/^  [a-z]/ { print $1 }' | uniq)
  elif [ "${#words[@]}" = 1 ]; then
    case ${words[0]} in
      labels) choices='show convert suggest classify agree consensus' ;;
      list) choices='patients sessions recordings' ;;
      plot) choices='waveform spectrogram scalogram timeline bispectrum bicoherence portrait
                     spectrum modulation spikes' ;;
      patients | sessions) choices='merge' ;;
      detector) choices='teach show use reset' ;;
      study) choices='cohort baseline groups scatter correlate paired repeatability roc norms
                      regress higher-order bands published equalize reference models run changes
                      freeze list remove ranges' ;;
      model) choices='evaluate train apply list show export import remove' ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
}
complete -o default -F _auscult_cli auscult-cli
