# shellcheck shell=bash
# Completion for tessera-run: its options, as --help lists them, and then another command's line.

_tessera_run() {
    local word=${COMP_WORDS[COMP_CWORD]} command=1
    while ((command < COMP_CWORD)) && [[ ${COMP_WORDS[command]} == -* ]]; do
        [[ ${COMP_WORDS[command++]} == -- ]] && break
    done

    if ((command == COMP_CWORD)) && [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$("${COMP_WORDS[0]/#\~/$HOME}" --help 2>/dev/null |
            grep -oE -- '--[a-z]+' | sort -u)" -- "$word")
    elif declare -F _command_offset >/dev/null; then
        _command_offset "$command"
    elif ((command == COMP_CWORD)); then
        mapfile -t COMPREPLY < <(compgen -c -- "$word")
    fi
}

complete -o default -F _tessera_run tessera-run
