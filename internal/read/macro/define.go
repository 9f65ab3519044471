package macro

import (
	"strconv"
	"strings"
)

// definition is a macro of the author's.
type definition struct {
	prefix     []token // what must follow its name
	parameters []parameter
	body       []token
}

// parameter says how an argument is written. The zero value is one in braces.
type parameter struct {
	optional  bool
	fallback  []token
	delimiter []token // what ends it, in a \def
}

func (d definition) expand(x *expansion, call token) []token {
	for _, t := range d.prefix {
		x.skipSpaces()
		if !x.next().equals(t) {
			x.fault = "is not used as it is defined"
		}
	}
	arguments := make([][]token, len(d.parameters))
	for i, p := range d.parameters {
		switch {
		case p.optional:
			var found bool
			arguments[i], found = x.bracketed('[', ']')
			if !found {
				arguments[i] = call.substitute(p.fallback, nil)
			}
		case p.delimiter != nil:
			arguments[i] = x.until(p.delimiter, true)
		default:
			arguments[i] = x.argument()
		}
	}
	return call.substitute(d.body, arguments)
}

// define gives a name a meaning until its group ends.
func (x *expansion) define(name string, m meaning) {
	if x.fault != "" {
		return
	}
	if last := len(x.groups) - 1; last >= 0 && x.macros[name] != nil && x.groups[last].shadowed[name] == nil {
		if x.groups[last].shadowed == nil {
			x.groups[last].shadowed = map[string]meaning{}
		}
		x.groups[last].shadowed[name] = x.macros[name]
	}
	x.macros[name] = m
}

// definedName takes the command that is being defined.
func (x *expansion) definedName() string {
	x.accept('*')
	name, isCommand := strings.CutPrefix(strings.TrimSpace(spelled(x.argument())), `\`)
	if !isCommand {
		x.fault = "must be followed by the command that it defines"
	}
	return name
}

// counted takes the [2][default] and the body of a definition.
func (x *expansion) counted() (d definition) {
	if count, found := x.bracketed('[', ']'); found {
		n, err := strconv.Atoi(strings.TrimSpace(spelled(count)))
		if err != nil || n < 0 || n > 9 {
			x.fault, n = "takes a number of arguments from 0 to 9", 0
		}
		d.parameters = make([]parameter, n)
	}
	if fallback, found := x.bracketed('[', ']'); found && len(d.parameters) > 0 {
		d.parameters[0] = parameter{optional: true, fallback: fallback}
	}
	d.body = x.argument()
	return d
}

func (x *expansion) newCommand(call token) []token {
	name, d := x.definedName(), x.counted()
	if call.name != "providecommand" || x.macros[name] == nil {
		x.define(name, d.expand)
	}
	return nil
}

func (x *expansion) newEnvironment(token) []token {
	x.accept('*')
	name, begin, end := spelled(x.argument()), x.counted(), definition{body: x.argument()}
	x.define("begin "+name, begin.expand)
	x.define("end "+name, end.expand)
	return nil
}

// def reads TeX's \def\name#1#2{...}, in which text after a parameter ends its argument.
func (x *expansion) def(call token) []token {
	name := x.definedName()
	x.skipSpaces()
	var d definition
	pattern := x.until(call.letters("{"), true)
	for i := 0; i < len(pattern); i++ {
		switch last := len(d.parameters) - 1; {
		case pattern[i].is('#'):
			d.parameters, i = append(d.parameters, parameter{}), i+1
		case last < 0:
			d.prefix = append(d.prefix, pattern[i])
		default:
			d.parameters[last].delimiter = append(d.parameters[last].delimiter, pattern[i])
		}
	}
	d.body = x.until(call.letters("}"), true)
	x.define(name, d.expand)
	return nil
}

// let gives a name the meaning that another has at this point.
func (x *expansion) let(token) []token {
	name := x.definedName()
	x.accept('=')
	x.skipSpaces()
	other := x.next()
	m := x.macros[other.name]
	if m == nil {
		other.primitive = true
		m = definition{body: []token{other}}.expand
	}
	if other.Line == nil {
		x.fault = "lacks an argument"
	}
	x.define(name, m)
	return nil
}

func (x *expansion) mathOperator(call token) []token {
	name := x.definedName()
	x.define(name, definition{body: call.fill(`\operatorname{#1}`, x.argument())}.expand)
	return nil
}

func (x *expansion) pairedDelimiter(token) []token {
	name, opening, closing := x.definedName(), x.argument(), x.argument()
	x.define(name, func(x *expansion, call token) []token {
		x.accept('*')
		x.bracketed('[', ']') // its size
		return call.fill("#1#2#3", call.substitute(opening, nil), x.argument(), call.substitute(closing, nil))
	})
	return nil
}

// skipFalse drops what \iffalse hides, up to its \else or \fi.
func (x *expansion) skipFalse(token) []token {
	for depth := 1; depth > 0 && !x.done(); {
		switch t := x.next(); {
		case t.is('%'):
			x.restOfLine()
		case strings.HasPrefix(t.name, "if") && t.name != "iff" && t.name != "ifthenelse":
			depth++
		case t.name == "fi":
			depth--
		case t.name == "else" && depth == 1:
			return x.until(t.fill(`\fi`), false)
		}
	}
	return nil
}
