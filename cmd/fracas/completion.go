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
	Words []string `arg:"" optional:"" passthrough:"all" hidden:"" help:"Used by the scripts: list what may follow these words."`
}

func (*completionCommand) Help() string {
	return `Add one of these to the shell's start-up file:

    source <(fracas completion bash)
    source <(fracas completion zsh)
    fracas completion fish | source`
}

// Each script passes the words before the cursor back to fracas, and adds file names to its answer.
func completionScript(shell string) string {
	switch shell {
	case "bash":
		return `_fracas() {
    local line=${COMP_LINE:0:COMP_POINT} words
    read -ra words <<< "${line% *}"
    COMPREPLY=($(compgen -W "$(fracas completion bash "${words[@]}")" -- "${line##* }"))
}
complete -o default -F _fracas fracas
`
	case "zsh":
		return `#compdef fracas
_fracas() {
    compadd -- ${(f)"$(fracas completion zsh ${words[1,CURRENT-1]})"} || _files
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _fracas fracas
`
	}
	return "complete -c fracas -a '(fracas completion fish (commandline -opc))'\n"
}

func (c *completionCommand) Run(s *session, parsed *kong.Context) error {
	text := completionScript(c.Shell)
	if len(c.Words) > 0 {
		text = strings.Join(completions(parsed.Model.Node, c.Words[1:]), "\n") + "\n"
	}
	return s.write(func(w io.Writer) error {
		_, err := fmt.Fprint(w, text)
		return err
	})
}

// completions returns what may follow some arguments.
func completions(root *kong.Node, args []string) (words []string) {
	at := slices.IndexFunc(root.Children, func(child *kong.Node) bool { return slices.Contains(args, child.Name) })
	if at < 0 {
		for _, child := range root.Children {
			words = append(words, child.Name)
		}
		return append(words, "--help", "--version")
	}
	command, last := root.Children[at], args[len(args)-1]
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
	for _, name := range exampleNames(modelEnding) {
		words = append(words, "@"+name)
	}
	return words
}
