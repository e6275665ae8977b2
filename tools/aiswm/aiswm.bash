# shellcheck shell=bash
# Completion for aiswm. The options come from its help, so they cannot fall behind.
# SPDX-License-Identifier: GPL-2.0-or-later
_aiswm() {
    local word=$2 option=$3 choices

    # Bash splits --date-order=dmy at the equals sign.
    [ "$option" != = ] || option=${COMP_WORDS[COMP_CWORD - 2]}
    [ "$word" != = ] || word=
    if [ "$COMP_CWORD" = 1 ]; then
        choices='explain lockages check diff broadcast report watch replay pcap decode encode --help --version'
    elif [ "$option" = --date-order ]; then
        choices='dmy mdy ymd'
    elif [ "$option" = --by ]; then
        choices='day week month'
    elif [ "$option" = --split ]; then
        choices='cut continue direction'
    elif [[ $word == -* ]]; then
        choices=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2> /dev/null |
            sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _aiswm aiswm
