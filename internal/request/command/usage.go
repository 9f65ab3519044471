package command

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// findCommand returns the first argument that names a command, with its index, or nil.
func findCommand(root *kong.Node, args []string) (*kong.Node, int) {
	for i, arg := range args {
		at := slices.IndexFunc(root.Children, func(child *kong.Node) bool { return child.Name == arg })
		if at >= 0 {
			return root.Children[at], i
		}
	}
	return nil, -1
}

func findFlag(node *kong.Node, name string) *kong.Flag {
	if at := slices.IndexFunc(node.Flags, func(flag *kong.Flag) bool { return flag.Name == name }); at >= 0 {
		return node.Flags[at]
	}
	return nil
}

// explainUsage says what is wrong with a command line, where a flag exists but is out of place.
func explainUsage(root *kong.Node, args []string, err error) error {
	command, at := findCommand(root, args)
	for i, arg := range args {
		flag, _, _ := strings.Cut(arg, "=")
		name, long := strings.CutPrefix(flag, "--")
		if !long || command == nil || !strings.HasPrefix(err.Error()+",", "unknown flag "+flag+",") {
			continue
		}
		if findFlag(command, name) != nil && i < at {
			return fmt.Errorf("the command comes first, and then its flags: fracas %s ... %s", command.Name, flag)
		}
		var takers []string
		for _, child := range root.Children {
			if findFlag(child, name) != nil {
				takers = append(takers, child.Name)
			}
		}
		if takers != nil {
			return fmt.Errorf("%s has no flag %s; it goes with %s (see fracas %[1]s --help)",
				command.Name, flag, strings.Join(takers, ", "))
		}
	}
	return fmt.Errorf("%w (see fracas --help)", err)
}

// requireValues refuses a flag that has taken the next flag for its value, which it can since values may start with -.
func requireValues(parsed *kong.Context, args []string) error {
	for i, arg := range args[:len(args)-1] {
		next := args[i+1]
		for _, flag := range parsed.Flags() {
			if isNamed(flag, arg) && !flag.IsBool() && strings.HasPrefix(next, "--") {
				return fmt.Errorf("%s needs a value, but the flag %s follows it; if that is the value, "+
					"write --%s=%[2]s",
					arg, next, flag.Name)
			}
		}
	}
	return nil
}

func isNamed(flag *kong.Flag, arg string) bool {
	return arg == "--"+flag.Name || flag.Short != 0 && arg == "-"+string(flag.Short)
}

// formatNote returns what to tell someone whose -o names a format that --format was not asked for, or "".
func formatNote(parsed *kong.Context, path string) string {
	format := map[string]string{".tex": "latex", ".csv": "csv", ".json": "json"}[strings.ToLower(filepath.Ext(path))]
	flag := findFlag(parsed.Selected(), "format")
	given := slices.ContainsFunc(parsed.Path, func(step *kong.Path) bool { return step.Flag == flag })
	switch {
	case format == "", flag == nil, given:
		return ""
	case slices.Contains(choices()[flag.Tag.Get("choices")].Values, format):
		return fmt.Sprintf("%s holds plain text, whatever its ending; add --format %s for that format", path, format)
	}
	return fmt.Sprintf("%s holds plain text, whatever its ending; %s has no --format %s",
		path, parsed.Selected().Name, format)
}
