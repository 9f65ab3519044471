package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/internal/request/command"
)

const shells = "bash,zsh,fish"

func completion() kong.Option {
	const help = "Print a completion script for a shell."
	return kong.DynamicCommand("completion", help, "", &completionCommand{}, `set:"shells=`+shells+`"`)
}

type completionCommand struct {
	Shell string   `arg:"" enum:"${shells}" help:"bash, zsh or fish."`
	Words []string `arg:"" optional:"" passthrough:"all" hidden:"" help:"Used by the scripts: list what the last of these words may become."`
}

func (*completionCommand) Help() string {
	return `Add one of these to the shell's start-up file:

    source <(fracas completion bash)
    source <(fracas completion zsh)
    fracas completion fish | source`
}

// Each script passes the words up to the cursor back to fracas.
// File names are added where its answer is empty or lists models.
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

func (c *completionCommand) Run(write command.Write) error {
	text := completionScript(c.Shell)
	if last := len(c.Words) - 1; last > 0 {
		commands, err := command.List(completion())
		if err != nil {
			return err
		}
		text = strings.Join(completions(commands, c.Words[1:last], c.Words[last]), "\n") + "\n"
	}
	return write(func(w io.Writer) error {
		_, err := fmt.Fprint(w, text)
		return err
	})
}

// completions returns what may follow some arguments, where a word has been begun.
func completions(commands []command.Command, args []string, begun string) (words []string) {
	if flag, _, joined := strings.Cut(begun, "="); joined && strings.HasPrefix(flag, "--") {
		for _, choice := range completions(commands, append(slices.Clip(args), flag), "") {
			words = append(words, flag+"="+choice)
		}
		return words
	}
	for _, arg := range args {
		if at := slices.IndexFunc(commands, func(c command.Command) bool { return c.Name == arg }); at >= 0 {
			return completionsIn(commands[at], args[len(args)-1], begun)
		}
	}
	for _, c := range commands {
		words = append(words, c.Name)
	}
	return append(words, "--help", "--version")
}

// completionsIn returns what may follow the last argument of a command.
func completionsIn(c command.Command, last, begun string) (words []string) {
	for _, flag := range c.Flags {
		if !flag.Switch && (last == "--"+flag.Name || flag.Short != 0 && last == "-"+string(flag.Short)) {
			return flag.Values
		}
		if !flag.Hidden {
			words = append(words, "--"+flag.Name)
		}
	}
	switch {
	case c.Name == "completion":
		return strings.Split(shells, ",")
	case c.Name == "examples" && !strings.HasPrefix(begun, "@"):
		return append(words, command.ExampleNames()...)
	}
	for _, name := range command.ExampleNames() {
		words = append(words, "@"+name)
	}
	return words
}
