//go:build unix

package main

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math/bits"
	"strconv"
)

// A residue is a number modulo a prime. Formulas that differ have the same residue at a point only by a rare accident.
type residue uint64

const prime = 1<<61 - 1

func (a residue) plus(b residue) residue { return (a + b) % prime }

func (a residue) times(b residue) residue {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return residue((high<<3|low>>61)+low&prime) % prime
}

func (a residue) power(n uint64) residue {
	result := residue(1)
	for ; n > 0; a, n = a.times(a), n/2 {
		if n%2 == 1 {
			result = result.times(a)
		}
	}
	return result
}

func (a residue) inverse() residue { return a.power(prime - 2) }

// named gives a name a value that has no relation to the others'.
func named(name string) residue {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return residue(hash.Sum64() % prime).power(65537)
}

// gamma treats Gamma(k*alpha+1) as a name, for each k but 0.
func gamma(argument residue) residue {
	if argument == 1 {
		return 1
	}
	return named(fmt.Sprint("Gamma", argument))
}

// An evaluator reads a formula as any of the programs prints it. It is far too long for a tree.
type evaluator struct {
	text    []byte
	name    func(name string, inIndex bool) residue
	inIndex bool // within an exponent or the argument of Gamma
	cache   map[string]residue
	failed  bool
}

func evaluate(text []byte, name func(string, bool) residue) (residue, error) {
	text = bytes.Map(func(r rune) rune {
		if r <= ' ' || r == '\\' {
			return -1
		}
		return r
	}, text)
	e := &evaluator{text: text, name: name, cache: map[string]residue{}}
	value := e.sum()
	if e.failed || len(e.text) > 0 {
		return 0, fmt.Errorf("cannot read the output at %.40q", e.text)
	}
	return value, nil
}

func (e *evaluator) take(prefix string) bool {
	rest, found := bytes.CutPrefix(e.text, []byte(prefix))
	e.text = rest
	return found
}

func (e *evaluator) sum() (total residue) {
	for first := true; !e.failed; first = false {
		switch {
		case e.take("-"):
			total = total.plus(prime - e.product())
		case e.take("+") || first:
			total = total.plus(e.product())
		default:
			return total
		}
	}
	return total
}

func (e *evaluator) product() residue {
	value := e.factor()
	for {
		switch {
		case e.take("*"):
			value = value.times(e.factor())
		case e.take("/"):
			value = value.times(e.factor().inverse())
		default:
			return value
		}
	}
}

func (e *evaluator) factor() residue {
	value := e.primary()
	switch {
	case e.take("^"):
		return value.power(uint64(e.index()))
	case e.take("!"):
		for n := value - 1; n > 1; n-- {
			value = value.times(n)
		}
	}
	return value
}

func (e *evaluator) index() residue {
	outer := e.inIndex
	e.inIndex = true
	defer func() { e.inIndex = outer }()
	return e.primary()
}

func (e *evaluator) span(accepts func(byte) bool) string {
	n := 0
	for n < len(e.text) && accepts(e.text[n]) {
		n++
	}
	word := string(e.text[:n])
	e.text = e.text[n:]
	return word
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (e *evaluator) primary() residue {
	switch {
	case e.take("("):
		value := e.sum()
		e.failed = e.failed || !e.take(")")
		return value
	case e.take("Gamma"):
		return gamma(e.index())
	case len(e.text) > 0 && isDigit(e.text[0]):
		return e.number()
	}
	name := e.span(func(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' })
	switch {
	case name == "":
		e.failed = true
	case e.take("["): // u[3] is the peer's u3
		name += e.span(isDigit)
		e.take("]")
	case name == "sech" || name == "tanh":
		e.failed = e.failed || !e.take("(x/2)")
	case name == "f": // f''(u[0]) and f^(4)(u[0]) are its f2 and f4
		order := strconv.Itoa(len(e.span(func(c byte) bool { return c == '\'' })))
		if e.take("^") {
			order = fmt.Sprint(e.index())
		}
		name, e.failed = name+order, e.failed || !e.take("(u[0])")
	}
	if e.inIndex {
		return e.name(name, true)
	}
	if _, known := e.cache[name]; !known {
		e.cache[name] = e.name(name, false)
	}
	return e.cache[name]
}

func (e *evaluator) number() (value residue) {
	digits, exponent := e.span(isDigit), 0
	if e.take(".") {
		fraction := e.span(isDigit)
		digits, exponent = digits+fraction, -len(fraction)
	}
	if e.take("e-") {
		written, _ := strconv.Atoi(e.span(isDigit))
		exponent -= written
	}
	for _, digit := range digits {
		value = value.times(10).plus(residue(digit - '0'))
	}
	if exponent < 0 {
		value = value.times(residue(10).power(uint64(prime - 1 + exponent)))
	}
	return value
}
