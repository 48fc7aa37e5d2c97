# Bash completion for lcis. The command itself says what a word may become.
_lcis() {
  mapfile -t COMPREPLY < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" | cut -f 1)
  if ((COMP_CWORD == 1)) && [[ ${COMP_WORDS[1]} != -* ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${COMP_WORDS[1]}")
  fi
}
complete -o default -F _lcis lcis
