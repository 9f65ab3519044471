package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

type axis struct {
	low, high float64
	ticks     []float64
	labels    []string
}

func (a axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

func (a axis) holds(value float64) bool { return value >= a.low && value <= a.high }

// drawnLabel returns that of tick i, with a true minus sign.
func (a axis) drawnLabel(i int) string { return strings.ReplaceAll(a.labels[i], "-", "−") }

const usualTicks = 7

func rangeAxis(curves []Curve) axis {
	low, high := valueRange(curves)
	return newAxis(low, high, usualTicks)
}

// newAxis puts at most so many ticks, at the multiples of 1, 2 or 5 times a power of ten.
func newAxis(low, high float64, ticks int) axis {
	a := axis{low: low, high: high}
	rough := (high - low) / (float64(ticks) - 0.5)
	exponent := math.Floor(math.Log10(rough))
	step := math.Pow(10, exponent)
	switch {
	case rough > 5*step:
		step, exponent = 10*step, exponent+1
	case rough > 2*step:
		step *= 5
	case rough > step:
		step *= 2
	}
	size := max(math.Abs(low), math.Abs(high))
	first := math.Ceil(low/step - 1e-9)
	for i := range 8 {
		tick := (first + float64(i)) * step
		if tick > high+1e-9*step {
			break
		}
		label := strconv.FormatFloat(tick, 'f', int(max(0, -exponent)), 64)
		if tick == 0 {
			label = "0"
		} else if size >= 1e6 || size < 1e-3 {
			mantissa, power, _ := strings.Cut(strconv.FormatFloat(tick, 'e', 13, 64), "e")
			n, _ := strconv.Atoi(power)
			label = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".") + "e" + strconv.Itoa(n)
		}
		a.ticks, a.labels = append(a.ticks, max(low, min(tick, high))), append(a.labels, label)
	}
	return a
}

// valueRange covers what is trusted, and follows a series beyond that for at most half as far again.
func valueRange(curves []Curve) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	least, most := low, high
	for _, curve := range curves {
		floor, ceiling := curve.usualValues()
		for _, p := range curve.Points {
			if math.Abs(p.Y) < huge {
				least, most = min(least, p.Y), max(most, p.Y)
				if p.X <= curve.Trusted && p.Y >= floor && p.Y <= ceiling {
					low, high = min(low, p.Y), max(high, p.Y)
				}
			}
		}
	}
	if low > high {
		return 0, 1
	}
	size := max(math.Abs(low), math.Abs(high))
	if high-low <= 1e-12*size || size < 1/huge { // constant, but for rounding
		room := size / 10
		if size < 1/huge {
			room = 1
		}
		return low - room, high + room
	}
	reach := (high - low) / 2
	low, high = max(least, low-reach), min(most, high+reach)
	return low - (high-low)/20, high + (high-low)/20
}

// usualValues returns the middle half of a steep curve's values, widened by their size. Other curves have no bounds.
func (c Curve) usualValues() (low, high float64) {
	var values []float64
	for _, p := range c.Points {
		if c.Steep && math.Abs(p.Y) < huge {
			values = append(values, p.Y)
		}
	}
	if values == nil {
		return math.Inf(-1), math.Inf(1)
	}
	slices.Sort(values)
	low, high = values[len(values)/4], values[len(values)*3/4]
	size := math.Abs(values[len(values)/2])
	return low - size, high + size
}
