# shellcheck shell=bash
# Completion for tessera-tex. Commands, options and their values all come from its --help.

# Prints the words after "one of:" in the description of option $1.
_tessera_tex_choices() {
    tr '\n' ' ' | sed -nE "s/.* $1 [A-Z]+ +[^.:]*one of: ([^.]*)\..*/\1/p" | tr -d ,
}

_tessera_tex() {
    local tool=${COMP_WORDS[0]/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]}
    local option=${COMP_WORDS[COMP_CWORD - 1]} help candidates=
    # The shell makes a word of the = in --option=value.
    [[ $word == = ]] && word=
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}

    if ((COMP_CWORD == 1)); then
        help=$("$tool" --help 2>/dev/null)
        candidates="$(sed -nE '/^Commands:/,/^[A-Z]/s/^  ([a-z]+).*/\1/p' <<<"$help") --help --version"
    else
        help=$("$tool" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            candidates="$(head -n 1 <<<"$help" | grep -oE -- '[[ ]--?[a-z-]+' | tr -d '[') --help"
        elif [[ $option =~ ^--[a-z-]+$ ]]; then
            candidates=$(_tessera_tex_choices "$option" <<<"$help")
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}

complete -o default -F _tessera_tex tessera-tex
