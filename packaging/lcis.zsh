#compdef lcis
# Zsh completion for lcis. The command itself says what a word may become.
local -a offers
offers=(${(f)"$($words[1] --complete "${(@Q)words[2,CURRENT]}")"})
offers=(${${offers%$'\t'}/$'\t'/:})
_describe option offers && (( CURRENT > 2 )) && return
_files
