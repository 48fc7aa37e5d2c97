# Bash completion for lcis. Flags come from the command's own --help.
_lcis() {
  local current=${COMP_WORDS[COMP_CWORD]} words=""
  local commands="clean moves order blocks synteny pairwise judge verify table inspect"
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --algorithm) words="auto paper dense sparse threshold" ;;
    --date-order) words="dmy mdy ymd" ;;
    --format) words="text json csv paf collinearity anchors" ;;
    --layout) words="two-counts one-count counts-first one-input" ;;
    --metric) words="length similarity distance" ;;
    --repeats) words="error drop any each all" ;;
    --show) words="kept dropped all" ;;
    --sort-order) words="asc desc" ;;
    --type) words="number text date duration" ;;
    *)
      if [[ $current == -* ]]; then
        local command=()
        [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")
        words=$("$1" "${command[@]}" --help | sed -n 's/^  \(-.,\)\?\(--[a-z-]*\).*/\2/p')
      elif ((COMP_CWORD == 1)); then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W "$commands" -f -- "$current")
        return
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _lcis lcis
