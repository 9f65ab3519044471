package tape

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// Of returns a tape whose outputs are some trees. Each name in them is defined, or is one of the variables.
func Of(variables []string, definitions map[string]*expr.Node, outputs []*expr.Node) (*Tape, error) {
	t := newTape()
	registers := make([]int, len(variables))
	for i := range variables {
		registers[i] = t.emit(instruction{op: opVariable, a: i})
	}
	fold := t.fold(definitions)
	fold.Leaf = func(n *expr.Node) (operand, error) {
		i := slices.Index(variables, n.Text)
		if i < 0 || n.Op != expr.Name {
			return operand{}, fmt.Errorf("%s has no value", n.Text)
		}
		return operand{register: registers[i]}, nil
	}
	for _, output := range outputs {
		value, err := fold.Value(output)
		if err != nil {
			return nil, err
		}
		t.outputs = append(t.outputs, t.register(value))
	}
	return t, nil
}
