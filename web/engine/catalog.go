package engine

import (
	"reflect"

	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/request/command"
)

// A Catalog is what the page makes its menus and controls from.
type Catalog struct {
	Flags    map[string][]Flag   `json:"flags"`   // by command
	Refused  map[string][]string `json:"refused"` // by method, the flags that it does not take
	Examples []Example           `json:"examples"`
}

// A Flag is a [command.Flag].
type Flag struct {
	Name        string            `json:"name"`
	Help        string            `json:"help"`
	Group       string            `json:"group"`
	Placeholder string            `json:"placeholder"`
	Switch      bool              `json:"switch"`
	Repeats     bool              `json:"repeats"`
	Choices     []string          `json:"choices"`
	Default     string            `json:"default"`
	Titles      map[string]string `json:"titles,omitempty"`
}

// An Example is a [command.Example].
type Example struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Model  string `json:"model"`
	Claims string `json:"claims"`
}

// refused finds the flags that a job loses when it changes to each method.
func refused() map[string][]string {
	lists, methods := map[string][]string{}, method.Names()
	for _, flag := range request.AllFlags() {
		var given request.Flags
		if flag.Set(&given, "1") != nil {
			continue
		}
		before := request.Job{}.With(given)
		for _, name := range methods {
			after := before.With(request.Flags{MethodFlags: request.MethodFlags{Method: name}})
			after.Options.Method = before.Options.Method
			if !reflect.DeepEqual(before, after) {
				lists[name] = append(lists[name], flag.Name)
			}
		}
	}
	return lists
}

func catalog() (Catalog, error) {
	c := Catalog{Flags: map[string][]Flag{}, Refused: refused()}
	commands, err := command.List()
	if err != nil {
		return c, err
	}
	for _, each := range commands {
		for _, f := range each.Flags {
			if !f.Hidden {
				c.Flags[each.Name] = append(c.Flags[each.Name], Flag{
					Name: f.Name, Help: f.Help, Group: f.Group, Placeholder: f.Placeholder, Switch: f.Switch,
					Repeats: f.Repeats, Choices: append([]string{}, f.Values...), Default: f.Default, Titles: f.Titles,
				})
			}
		}
	}
	examples, err := command.Examples()
	for _, example := range examples {
		c.Examples = append(c.Examples, Example(example))
	}
	return c, err
}
