package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

type completionCommand struct {
	Shell string   `arg:"" enum:"bash,zsh,fish" choices:"bash zsh fish" help:"bash, zsh or fish."`
	Words []string `arg:"" optional:"" passthrough:"all" hidden:"" help:"Used by the scripts: list what the last of these words may become."`
}

func (*completionCommand) Help() string {
	return `Add one of these to the shell's start-up file:

    source <(fracas completion bash)
    source <(fracas completion zsh)
    fracas completion fish | source`
}

// Each script passes the words up to the cursor back to fracas. File names are added where its answer is empty or lists models.
func completionScript(shell string) string {
	switch shell {
	case "bash":
		return `_fracas() {
    local line=${COMP_LINE:0:COMP_POINT} words
    local word=${line##* }
    read -ra words <<< "${line% *}"
    COMPREPLY=($(compgen -W "$(fracas completion bash "${words[@]}" "$word")" -- "$word"))
    [[ $COMP_WORDBREAKS == *=* ]] && COMPREPLY=("${COMPREPLY[@]#*=}")
    return 0
}
complete -o default -F _fracas fracas
`
	case "zsh":
		return `#compdef fracas
_fracas() {
    compadd -- ${(f)"$(fracas completion zsh ${words[1,CURRENT-1]} "$words[CURRENT]")"} || _files
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _fracas fracas
`
	}
	return `function __fracas_offers
    set -l word (commandline -ct)
    fracas completion fish (commandline -opc) "$word"
end
complete -c fracas -f -a '(__fracas_offers)'
complete -c fracas -F -n '__fracas_offers | string match -qr "^(@|\$)"'
`
}

func (c *completionCommand) Run(s *invocation, parsed *kong.Context) error {
	text := completionScript(c.Shell)
	if last := len(c.Words) - 1; last > 0 {
		text = strings.Join(completions(parsed.Model.Node, c.Words[1:last], c.Words[last]), "\n") + "\n"
	}
	return s.write(func(w io.Writer) error {
		_, err := fmt.Fprint(w, text)
		return err
	})
}

// completions returns what may follow some arguments, where a word has been begun.
func completions(root *kong.Node, args []string, begun string) (words []string) {
	if flag, _, joined := strings.Cut(begun, "="); joined && strings.HasPrefix(flag, "--") {
		for _, choice := range completions(root, append(slices.Clip(args), flag), "") {
			words = append(words, flag+"="+choice)
		}
		return words
	}
	command, at := findCommand(root, args)
	if at < 0 {
		for _, child := range root.Children {
			words = append(words, child.Name)
		}
		return append(words, "--help", "--version")
	}
	last := args[len(args)-1]
	for _, flag := range slices.Concat(command.Flags, root.Flags) {
		if !flag.IsBool() && (last == "--"+flag.Name || flag.Short != 0 && last == "-"+string(flag.Short)) {
			return strings.Fields(flag.Tag.Get("choices"))
		}
		if !flag.Hidden {
			words = append(words, "--"+flag.Name)
		}
	}
	if choices := command.Positional[0].Tag.Get("choices"); choices != "" {
		return strings.Fields(choices)
	}
	if command.Name == "examples" && !strings.HasPrefix(begun, "@") {
		return append(words, exampleNames(modelEnding)...)
	}
	for _, name := range exampleNames(modelEnding) {
		words = append(words, "@"+name)
	}
	return words
}
