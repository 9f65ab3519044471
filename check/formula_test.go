package check_test

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A formula is a tree of the tests' own, so that a claim's truth is decided by none of the code under test.
// Its head is an operator, a function, a name or a number.
type formula struct {
	head string
	args []formula
}

func leaf(text string) formula                { return formula{head: text} }
func whole(n int) formula                     { return leaf(strconv.Itoa(n)) }
func apply(head string, f ...formula) formula { return formula{head: head, args: f} }
func plus(terms ...formula) formula           { return apply("+", terms...) }
func minus(a, b formula) formula              { return plus(a, apply("-", b)) }
func times(factors ...formula) formula        { return apply("*", factors...) }
func over(a, b formula) formula               { return apply("/", a, b) }
func raised(a, b formula) formula             { return apply("^", a, b) }
func gammaOfNext(x formula) formula           { return apply("Gamma", plus(x, whole(1))) }

func number(text string) formula {
	if size, negative := strings.CutPrefix(text, "-"); negative {
		return apply("-", leaf(size))
	}
	return leaf(text)
}

func (f formula) String() string {
	args := make([]string, len(f.args))
	for i, arg := range f.args {
		args[i] = arg.String()
	}
	switch {
	case f.args == nil:
		return f.head
	case f.head == "-":
		return "(-" + args[0] + ")"
	case f.head == "y":
		return "y[" + args[0] + "]"
	case strings.Contains("+*/^", f.head):
		return "(" + strings.Join(args, f.head) + ")"
	}
	return f.head + "(" + strings.Join(args, ", ") + ")"
}

// at returns the value in floating point, and the size that it would have if no terms cancelled.
// The members y[k] and Y(k) have arbitrary values.
func (f formula) at(names map[string]float64) (value, size float64) {
	if f.head == "sum" {
		from, _ := f.args[2].at(names)
		to, _ := f.args[3].at(names)
		for names = maps.Clone(names); from <= to; from++ {
			names[f.args[1].head] = from
			x, s := f.args[0].at(names)
			value, size = value+x, size+s
		}
		return value, size
	}
	x, sizes := make([]float64, len(f.args)), make([]float64, len(f.args))
	for i, arg := range f.args {
		x[i], sizes[i] = arg.at(names)
	}
	switch f.head {
	case "+":
		for i := range x {
			value, size = value+x[i], size+sizes[i]
		}
		return value, size
	case "*":
		value, size = 1, 1
		for i := range x {
			value, size = value*x[i], size*sizes[i]
		}
		return value, size
	case "-":
		return -x[0], sizes[0]
	case "/":
		return x[0] / x[1], sizes[0] / math.Abs(x[1])
	case "^":
		value = math.Pow(x[0], x[1])
	case "Gamma":
		value = math.Gamma(x[0])
	case "delta":
		if x[0] == 0 {
			value = 1
		}
	case "y", "Y":
		if x[0] >= 0 {
			value = 1.5 + math.Sin(1+x[0]*x[0])
		}
	default:
		written, _ := strconv.ParseFloat(f.head, 64) // 0 for a name
		value = written + names[f.head]
	}
	return value, math.Abs(value)
}

func (f formula) holds(wanted func(formula) bool) bool {
	return wanted(f) || slices.ContainsFunc(f.args, func(arg formula) bool { return arg.holds(wanted) })
}

// replaced returns the formula with the outermost parts that change accepts replaced.
func (f formula) replaced(change func(formula) (formula, bool)) formula {
	if changed, ok := change(f); ok {
		return changed
	}
	f.args = slices.Clone(f.args)
	for i, arg := range f.args {
		f.args[i] = arg.replaced(change)
	}
	return f
}

// workedOut rounds each part that holds one of the values, and no other name.
func (f formula) workedOut(values map[string]float64, digits int) formula {
	isGiven := func(f formula) bool { _, given := values[f.head]; return given && f.head != "alpha" }
	varies := func(f formula) bool {
		_, given := values[f.head]
		return !given && slices.Contains([]string{"t", "k", "l", "alpha", "y", "Y"}, f.head)
	}
	return f.replaced(func(part formula) (formula, bool) {
		if !part.holds(isGiven) || part.holds(varies) {
			return part, false
		}
		x, _ := part.at(values)
		return number(strconv.FormatFloat(x, 'e', digits-1, 64)), true
	})
}

// slips returns every formula that one slip makes of f: in a sign, a factor, an index, an exponent or an argument of Γ,
// or a term dropped.
func (f formula) slips() (all []formula) {
	with := func(i int, arg formula) {
		all = append(all, apply(f.head, slices.Replace(slices.Clone(f.args), i, i+1, arg)...))
	}
	for i, arg := range f.args {
		switch {
		case f.head == "sum" && i == 1:
			continue
		case f.head == "y":
			index, _ := arg.at(nil)
			with(i, whole(int(index)+1))
			continue
		case f.head == "+":
			with(i, apply("-", arg))
			all = append(all, plus(slices.Delete(slices.Clone(f.args), i, i+1)...))
		case f.head == "*":
			with(i, times(whole(2), arg))
			with(i, whole(1))
		case f.head == "-", f.head == "/", f.head == "^" && i == 0, f.head == "sum" && i == 0:
		default:
			with(i, plus(arg, whole(1)))
			with(i, minus(arg, whole(1)))
		}
		for _, slip := range arg.slips() {
			with(i, slip)
		}
	}
	return all
}
