package algebra

// AssumePositive records that a symbol, such as an order, is positive.
func (r *Ring) AssumePositive(name string) {
	r.intern(Atom{Kind: Symbol, Name: name}).positive = true
}

// Sign returns 1 or -1 if v is certainly positive or negative, and otherwise 0.
func (r *Ring) Sign(v Value) int {
	if sign := r.commonSign(v); sign != 0 || v.IsZero() || !r.IsNumeric(v) {
		return sign
	}
	for precision := uint(128); precision <= 8192; precision *= 4 {
		if enclosed, err := r.Numeric(precision).Eval(v); err == nil {
			if sign, known := enclosed.Sign(); known {
				return sign
			}
		}
	}
	return 0
}

// commonSign returns the sign that all the terms of v plainly have, or 0.
func (r *Ring) commonSign(v Value) int {
	common := 0
	for i := range v.exact.Len() {
		sign := 1
		if v.exact.Negative(i) {
			sign = -1
		}
		for _, f := range v.exact.Factors(nil, i) {
			if !r.Atom(f.Var).positive {
				return 0
			}
		}
		if common == -sign {
			return 0
		}
		common = sign
	}
	return common
}

func (r *Ring) atomSign(atom *Atom) int {
	if atom.Kind == Whole {
		return r.Sign(atom.Arg)
	}
	return r.Sign(atom.Value())
}
