package poly

// A listed row has an entry for each factor, by ascending variable, and then blanks.
//
// An entry lies above the blank if its exponent is positive, and below if it is negative. Its distance holds the
// variable, counted from the far end, above the size of the exponent. Rows then compare as their monomials do.
const (
	blank  uint64 = 1 << 63
	farEnd        = 1<<31 - 1
)

func entryOf(f Factor) uint64 {
	variable := uint64(farEnd-f.Var) << 32
	if f.Exp < 0 {
		return blank - variable - uint64(-f.Exp)
	}
	return blank + variable + uint64(f.Exp)
}

// factorOf reads an entry. The blank has a variable past all others.
func factorOf(entry uint64) Factor {
	if entry < blank {
		return Factor{farEnd - Var((blank-entry)>>32), -int(uint32(blank - entry))}
	}
	return Factor{farEnd - Var((entry-blank)>>32), int(uint32(entry))}
}

func list(row []uint64, factors []Factor) {
	for slot := range row {
		if row[slot] = blank; slot < len(factors) {
			row[slot] = entryOf(factors[slot])
		}
	}
}

func unlist(factors []Factor, row []uint64) []Factor {
	for _, entry := range row {
		if entry != blank {
			factors = append(factors, factorOf(entry))
		}
	}
	return factors
}

// multiplyListed writes the product of two rows that have no more factors between them than one row holds.
func multiplyListed(product, a, b []uint64) {
	for len(product) > 0 {
		x, y := factorOf(a[0]), factorOf(b[0])
		switch {
		case x.Var < y.Var:
			product[0], a = a[0], a[1:]
		case y.Var < x.Var:
			product[0], b = b[0], b[1:]
		case x.Exp == 0:
			product[0] = blank
		case x.Exp+y.Exp == 0:
			a, b = a[1:], b[1:]
			continue
		default:
			product[0], a, b = entryOf(Factor{x.Var, x.Exp + y.Exp}), a[1:], b[1:]
		}
		product = product[1:]
	}
}

func listedExponent(row []uint64, x Var) int {
	for _, entry := range row {
		if f := factorOf(entry); f.Var == x {
			return f.Exp
		}
	}
	return 0
}
