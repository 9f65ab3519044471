package macro

import (
	"slices"
	"strconv"
	"strings"
)

// template is a command that only arranges its arguments. It may have a star, which changes nothing.
type template struct {
	optional  bool // the first argument is in square brackets, and may be left out
	arguments int
	body      string
}

// templates holds the commands of mathtools, physics, leftidx, tensor, xcolor and IEEEtran.
var templates = map[string]template{
	"leftidx":   {arguments: 3, body: "{}#1#2#3"},
	"sideset":   {arguments: 3, body: "{}#1#3#2"},
	"prescript": {arguments: 3, body: "{}^{#1}_{#2}#3"},
	"tensor":    {optional: true, arguments: 3, body: "{}#1#2#3"},
	"cfrac":     {optional: true, arguments: 3, body: `\frac{#2}{#3}`},
	"flatfrac":  {arguments: 2, body: `\frac{#1}{#2}`},
	"abs":       {arguments: 1, body: `\lvert#1\rvert`},
	"pqty":      {arguments: 1, body: "(#1)"},
	"bqty":      {arguments: 1, body: "[#1]"},
	"Bqty":      {arguments: 1, body: `\{#1\}`},
	"dd":        {optional: true, arguments: 1, body: `\mathrm{d}^{#1}`},
	"laplacian": {body: `\nabla^2 `},
	"qq":        {arguments: 1, body: `\quad\text{#1}\quad`},
	"qc":        {body: `,\quad`},
	"qand":      {body: `\quad\text{and}\quad`},
	"textcolor": {optional: true, arguments: 3, body: "#3"},
	"mathrel":   {arguments: 1, body: "#1"},
	"mathbin":   {arguments: 1, body: "#1"},
	"mathclap":  {arguments: 1, body: "#1"},

	"IEEEeqnarraymulticol": {arguments: 3, body: "#3"},
	"IEEEyesnumber":        {},
	"IEEEnonumber":         {},
	"IEEEyessubnumber":     {},
	"IEEEnosubnumber":      {},
}

func (t template) expand(x *expansion, call token) []token {
	if x.peek().is('*') {
		x.next()
	}
	arguments := make([][]token, t.arguments)
	for i := range arguments {
		if i == 0 && t.optional {
			arguments[i], _ = x.bracketed('[', ']')
		} else {
			arguments[i] = x.argument()
		}
	}
	return call.fill(t.body, arguments...)
}

// builtin returns the meaning of a command that the author has not defined, or nil if it is left to the lexer.
func builtin(t token) meaning {
	switch t.name {
	case "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand":
		return (*expansion).newCommand
	case "newenvironment", "renewenvironment":
		return (*expansion).newEnvironment
	case "def", "gdef":
		return (*expansion).def
	case "let":
		return (*expansion).let
	case "DeclareMathOperator":
		return (*expansion).mathOperator
	case "DeclarePairedDelimiter":
		return (*expansion).pairedDelimiter
	case "iffalse":
		return (*expansion).skipFalse
	case "begin", "end":
		return (*expansion).environment
	case "input", "include":
		return (*expansion).include
	case "dv", "odv", "diff", "pdv", "diffp":
		return (*expansion).derivative
	case "qty", "SI":
		return (*expansion).quantity
	case "underbrace", "overbrace":
		return (*expansion).annotated
	case "stackrel", "overset", "underset":
		return (*expansion).stacked
	case "num":
		return (*expansion).number
	}
	if found, ok := templates[t.name]; ok {
		return found.expand
	}
	return nil
}

// derivative reads \dv[2]{y}{t}, \dv{t}, \pdv{u}{x}{t}, \diffp[2,1]{u}{x,t}, and \diff{y}{t}[0] at a point.
func (x *expansion) derivative(call token) []token {
	isPhysics := strings.HasSuffix(call.name, "dv")
	sign := call.fill(`\mathrm{d}`)
	if strings.Contains(call.name, "p") {
		sign = call.fill(`\partial `)
	}
	isStarred := x.accept('*')
	orders, _ := x.bracketed('[', ']')
	operand := x.argument()
	variables, found := x.bracketed('{', '}')
	switch {
	case !found && isPhysics:
		operand, variables = nil, operand
	case !found:
		variables = x.argument()
	}
	var point []token
	switch {
	case call.name == "pdv" && found && x.peek().is('{'):
		variables = call.fill("#1,#2", variables, x.argument())
	case !isPhysics && isStarred && x.peek().is('{'):
		point = x.argument()
	case !isPhysics && x.peek().is('['):
		point, _ = x.bracketed('[', ']')
	}
	total, below := denominator(call, sign, listed(variables), listed(orders))
	made := call.fill(`\frac{#1^{#2}#3}{#4}`, sign, total, operand, below)
	if point == nil {
		return made
	}
	if !strings.Contains(spelled(point), "=") {
		point = call.fill("#1=#2", variables, point)
	}
	return call.fill(`\left.#1\right|_{#2}`, made, point)
}

// denominator returns the order of a derivative, which is empty if it is 1, and what stands below its bar.
func denominator(call token, sign []token, variables, orders [][]token) (total, below []token) {
	sum := 0
	for i, variable := range variables {
		var order []token
		if at := slices.IndexFunc(variable, func(t token) bool { return t.is('^') }); at > 0 {
			variable, order = variable[:at], variable[at+1:]
		} else if i < len(orders) {
			order = orders[i]
		}
		n, err := strconv.Atoi(strings.Trim(spelled(order), "{ }"))
		if err != nil {
			n = 1
		}
		below, sum, total = append(below, call.fill("#1#2^{#3}", sign, variable, order)...), sum+n, order
	}
	if len(variables) > 1 {
		total = call.letters(strconv.Itoa(sum))
	}
	return total, below
}

// listed parts x,t and {x}{t} into their members.
func listed(tokens []token) (members [][]token) {
	if len(tokens) == 0 {
		return nil
	}
	var in input
	in.push(append(slices.Clip(tokens), tokens[0].as(','))...)
	for !in.done() {
		member, isBraced := in.bracketed('{', '}')
		if isBraced {
			in.accept(',')
		} else {
			member = in.until(tokens[0].letters(","), true)
		}
		members = append(members, member)
	}
	return members
}

// quantity reads the \qty of physics, which only sizes a bracket. That of siunitx has a unit.
func (x *expansion) quantity(call token) []token {
	inner, isBraced := x.bracketed('{', '}')
	if _, hasUnit := x.bracketed('{', '}'); hasUnit || call.name == "SI" {
		x.fault = "has a unit, which may scale its number; write the number alone"
	}
	if !isBraced {
		return nil
	}
	return call.fill(`\{#1\}`, inner)
}

// number reads the \num of siunitx, in which a comma is a decimal point, and d starts an exponent.
func (x *expansion) number(call token) (made []token) {
	x.bracketed('[', ']')
	for _, t := range x.argument() {
		switch {
		case t.isSpace(), t.name == ",":
		case t.is(','):
			made = append(made, t.as('.'))
		case t.name == "" && strings.ContainsRune("eEdD", t.Rune):
			if len(made) == 0 || made[len(made)-1].is('-') {
				made = append(made, t.as('1'))
			}
			made = append(made, t.as('e'))
		case t.is('('):
			x.fault = "has an uncertainty; write the number alone"
		default:
			made = append(made, t)
		}
	}
	return call.fill("#1 ", made)
}

// annotated reads \underbrace{formula}_{words} as the formula.
func (x *expansion) annotated(token) []token {
	formula := x.argument()
	if x.accept('_') || x.accept('^') {
		if note := x.argument(); len(note) == 1 && note[0].isWord() { // _\text{words}
			x.bracketed('{', '}')
		}
	}
	return formula
}

// stacked reads an equals sign with a note above it.
func (x *expansion) stacked(token) []token {
	x.argument()
	sign := x.argument()
	if strings.TrimSpace(spelled(sign)) != "=" {
		x.fault = "is read only on an equals sign"
	}
	return sign
}
