# Fish completion for lcis. The command itself says what a word may become.
function __lcis_offers
    set -l words (commandline -opc)
    set -l start (commandline -ct)
    $words[1] --complete $words[2..] "$start"
end

complete -c lcis -a '(__lcis_offers)'
complete -c lcis -f -n 'test (count (commandline -opc)) -gt 1; and count (__lcis_offers) >/dev/null'
