# shellcheck shell=bash
# Bash completion for mcssolve. Options and their values are read from --help, so they cannot fall behind.
_mcssolve() {
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} command=() help words=''
  if ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} =~ ^(symmetries|convert|generate|diagnose|why)$ ]]; then
    command=("${COMP_WORDS[1]}")
  fi
  help=$("${COMP_WORDS[0]}" "${command[@]}" --help 2>/dev/null)

  # Bash makes a word of each equals sign.
  if [[ $word == = ]]; then
    word=''
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  elif [[ $option == --project || $option == --count ]]; then
    option=''
  fi
  [[ $option == generate ]] && option=FAMILY

  if [[ $word == -* ]]; then
    words=$(grep -oE '^  (-., )?--[a-z-]+' <<<"$help" | grep -oE -- '--[a-z-]+')
  elif [[ $option =~ ^(--[a-z-]+|FAMILY)$ ]]; then
    words=$(grep -E -- "^  ${option}[ =[]" <<<"$help" | sed -nE 's/^  [^ []+( |\[=)([a-z|]+).*/\2/p' | tr '|' ' ')
  elif ((COMP_CWORD == 1)); then
    words="symmetries convert generate diagnose why"
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word" && compgen -f -- "$word")
    compopt -o filenames 2>/dev/null
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _mcssolve mcssolve
