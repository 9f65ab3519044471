// Package tape turns a system whose every value is a number into a [Problem] in float64.
//
// Its right sides become a [Tape], a straight list of instructions that can be run on numbers,
// run on intervals, and differentiated. Constants are worked out in ball arithmetic and rounded once.
package tape

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/interval"
)

type opcode uint8

const (
	opConstant opcode = iota // value
	opElapsed                // the time since the start
	opVariable               // variable number a
	opAdd                    // a + b, where a and b number earlier instructions
	opMul                    // a × b
	opQuo                    // a / b
	opPow                    // a ^ value, of that parity
	opCall                   // function(parameters..., a)
)

type instruction struct {
	op         opcode
	a, b       int
	value      float64
	parity     interval.Parity
	function   *function.Function
	parameters []float64
}

// Tape computes some outputs from the elapsed time and the variables. It is not safe for concurrent use.
type Tape struct {
	code      []instruction
	outputs   []int
	registers []float64
}

// The first instructions of every tape.
const (
	zero = iota
	one
	elapsed
)

func newTape() *Tape {
	return &Tape{code: []instruction{{op: opConstant}, {op: opConstant, value: 1}, {op: opElapsed}}}
}

func (t *Tape) emit(next instruction) int {
	t.code = append(t.code, next)
	return len(t.code) - 1
}

func (t *Tape) constant(value float64) int {
	if value == 0 {
		return zero
	}
	return t.emit(instruction{op: opConstant, value: value})
}

func (t *Tape) input(index int) operand {
	return operand{register: t.emit(instruction{op: opVariable, a: index})}
}

func (t *Tape) add(a, b int) int {
	if a == zero || b == zero {
		return max(a, b)
	}
	return t.emit(instruction{op: opAdd, a: a, b: b})
}

func (t *Tape) mul(a, b int) int {
	switch min(a, b) {
	case zero:
		return zero
	case one:
		return max(a, b)
	}
	return t.emit(instruction{op: opMul, a: a, b: b})
}

func (t *Tape) neg(a int) int { return t.mul(t.constant(-1), a) }

func (t *Tape) quo(a, b int) int {
	if a == zero {
		return zero
	}
	return t.emit(instruction{op: opQuo, a: a, b: b})
}

func (t *Tape) pow(a int, exponent float64, parity interval.Parity) int {
	switch exponent {
	case 0:
		return one
	case 1:
		return a
	}
	return t.emit(instruction{op: opPow, a: a, value: exponent, parity: parity})
}

func (t *Tape) call(f *function.Function, a int, parameters ...float64) int {
	return t.emit(instruction{op: opCall, a: a, function: f, parameters: parameters})
}

// Run fills outputs with their values. One that is undefined comes out as NaN or an infinity.
func (t *Tape) Run(sinceStart float64, variables, outputs []float64) {
	if t.registers == nil {
		t.registers = make([]float64, len(t.code))
	}
	r := t.registers
	for i := range t.code {
		switch in := &t.code[i]; in.op {
		case opConstant:
			r[i] = in.value
		case opElapsed:
			r[i] = sinceStart
		case opVariable:
			r[i] = variables[in.a]
		case opAdd:
			r[i] = r[in.a] + r[in.b]
		case opMul:
			r[i] = r[in.a] * r[in.b]
		case opQuo:
			r[i] = r[in.a] / r[in.b]
		case opPow:
			r[i] = interval.RealPow(r[in.a], in.value, in.parity)
		case opCall:
			r[i] = in.function.At(in.parameters, r[in.a])
		}
	}
	for i, register := range t.outputs {
		outputs[i] = r[register]
	}
}

// Bound returns intervals that hold the outputs, wherever the inputs lie in theirs.
func (t *Tape) Bound(sinceStart interval.Interval, variables []interval.Interval) []interval.Interval {
	r := make([]interval.Interval, len(t.code))
	for i, in := range t.code {
		switch in.op {
		case opConstant:
			r[i] = interval.Around(in.value)
		case opElapsed:
			r[i] = sinceStart
		case opVariable:
			r[i] = variables[in.a]
		case opAdd:
			r[i] = r[in.a].Add(r[in.b])
		case opMul:
			r[i] = r[in.a].Mul(r[in.b])
		case opQuo:
			r[i] = r[in.a].Quo(r[in.b])
		case opPow:
			r[i] = r[in.a].Pow(in.value, in.parity)
		case opCall:
			r[i] = in.function.Over(r[in.a])
		}
	}
	outputs := make([]interval.Interval, len(t.outputs))
	for i, register := range t.outputs {
		outputs[i] = r[register]
	}
	return outputs
}

// jacobian returns a tape whose output i × variables + j is ∂(output i)/∂(variable first + j).
func (t *Tape) jacobian(first, variables int) *Tape {
	d := &Tape{code: slices.Clone(t.code), outputs: make([]int, len(t.outputs)*variables)}
	slopes := make([]int, len(t.code))
	for j := range variables {
		for i, in := range t.code {
			slopes[i] = zero
			switch in.op {
			case opVariable:
				if in.a == first+j {
					slopes[i] = one
				}
			case opAdd:
				slopes[i] = d.add(slopes[in.a], slopes[in.b])
			case opMul:
				slopes[i] = d.add(d.mul(slopes[in.a], in.b), d.mul(in.a, slopes[in.b]))
			case opQuo:
				slopes[i] = d.quo(slopes[in.a], in.b)
				if slopes[in.b] != zero {
					slopes[i] = d.add(slopes[i], d.neg(d.quo(d.mul(i, slopes[in.b]), in.b)))
				}
			case opPow, opCall:
				if slopes[in.a] != zero {
					slopes[i] = d.mul(d.outerSlope(i), slopes[in.a])
				}
			}
		}
		for i, register := range t.outputs {
			d.outputs[i*variables+j] = slopes[register]
		}
	}
	return d
}

// outerSlope differentiates the power or call at instruction i with respect to its argument.
func (t *Tape) outerSlope(i int) int {
	in := t.code[i]
	if in.op == opPow {
		return t.mul(t.constant(in.value), t.pow(in.a, in.value-1, -in.parity))
	}
	args := make([]operand, len(in.parameters), len(in.parameters)+1)
	for j, parameter := range in.parameters {
		args[j] = operand{offset: parameter}
	}
	slope, err := function.Apply(t.fold(nil), in.function, in.function.Slope, append(args, operand{register: in.a}))
	if err != nil {
		return t.constant(math.NaN())
	}
	return t.register(slope)
}
