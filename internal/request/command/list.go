package command

import (
	"maps"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/internal/analysis/report"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
)

// choices returns the lists that the tags of flags name: as choices:"NAME", in help as ${NAME},
// and as enum:"${NAME_enum}" where no later step refuses a wrong value.
func choices() map[string]request.Choice {
	lists := map[string]request.Choice{
		"forms":           {Values: write.Forms()},
		"arrangements":    {Values: slices.DeleteFunc(write.Forms(), func(f string) bool { return f == write.Nested })},
		"documentFormats": request.FirstOf(write.DocumentFormats()...),
		"resultFormats":   request.FirstOf(write.Formats()...),
		"seriesFormats":   request.FirstOf(write.SeriesFormats()...),
		"tableFormats":    request.FirstOf(report.TableFormats()...),
		"references":      request.FirstOf(adaptive, rk4, noReference),
	}
	maps.Copy(lists, request.Choices())
	return lists
}

// A Command describes a command, for completion and for the controls of a page.
type Command struct {
	Name, Help string
	Flags      []Flag // its own, and then those of every command
}

// A Flag describes a flag.
type Flag struct {
	Name                     string // without hyphens
	Short                    rune   // or 0
	Help, Group, Placeholder string
	Switch, Repeats, Hidden  bool
	request.Choice
}

// List describes every command, and those that a host adds.
func List(more ...kong.Option) (commands []Command, err error) {
	app, err := newParser(&commandLine{}, more...)
	if err != nil {
		return nil, err
	}
	lists := choices()
	for _, node := range app.Model.Children {
		command := Command{Name: node.Name, Help: node.Help}
		for _, flag := range slices.Concat(node.Flags, app.Model.Flags) {
			command.Flags = append(command.Flags, Flag{
				Name: flag.Name, Short: flag.Short, Help: flag.Help,
				Group: flag.Tag.Group, Placeholder: flag.PlaceHolder,
				Switch: flag.IsBool(), Repeats: flag.IsSlice(), Hidden: flag.Hidden,
				Choice: lists[flag.Tag.Get("choices")],
			})
		}
		commands = append(commands, command)
	}
	return commands, nil
}
