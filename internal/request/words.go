package request

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// A Flag is one field of [Flags], for those who read flags from words.
type Flag struct {
	Name  string // with its two hyphens
	field reflect.StructField
}

// AllFlags returns the fields of [Flags], in order.
func AllFlags() (all []Flag) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Flags]()) {
		if !field.Anonymous {
			all = append(all, Flag{Name: "--" + strings.ToLower(field.Name), field: field})
		}
	}
	return all
}

// FindFlag returns the flag with a name such as --method.
func FindFlag(name string) (Flag, bool) {
	for _, flag := range AllFlags() {
		if flag.Name == name {
			return flag, true
		}
	}
	return Flag{}, false
}

// IsSwitch reports whether the flag takes no value.
func (f Flag) IsSwitch() bool { return f.field.Type.Kind() == reflect.Bool }

func (f Flag) in(flags *Flags) reflect.Value {
	return reflect.ValueOf(flags).Elem().FieldByIndex(f.field.Index)
}

// Set gives the flag a value, or a further one if it may be repeated. A choice is read in any case.
func (f Flag) Set(flags *Flags, value string) error {
	switch target := f.in(flags).Addr().Interface().(type) {
	case *bool:
		*target = true
	case *string:
		if f.field.Tag.Get("choices") != "" {
			value = strings.ToLower(value)
		}
		*target = value
	case *[]string:
		if f.field.Tag.Get("sep") == "none" {
			*target = append(*target, value)
		} else {
			*target = append(*target, lex.List(value)...)
		}
	case encoding.TextUnmarshaler:
		if err := target.UnmarshalText([]byte(value)); err != nil {
			return fmt.Errorf("%s %w", f.Name, err)
		}
	default:
		return fmt.Errorf("%s is of a type that cannot be read", f.Name)
	}
	return nil
}

// Words returns the flags that were given, each as --name or --name=value.
func (f Flags) Words() (words []string) {
	for _, flag := range AllFlags() {
		switch value := flag.in(&f); {
		case value.IsZero():
		case flag.IsSwitch():
			words = append(words, flag.Name)
		case value.Kind() == reflect.Slice:
			for _, item := range value.Seq2() {
				words = append(words, fmt.Sprint(flag.Name, "=", item))
			}
		default:
			words = append(words, fmt.Sprint(flag.Name, "=", value))
		}
	}
	return words
}

// ParseWords reads what [Flags.Words] writes.
func ParseWords(words []string) (flags Flags, err error) {
	for _, word := range words {
		name, value, hasValue := strings.Cut(word, "=")
		flag, found := FindFlag(name)
		if !found || hasValue == flag.IsSwitch() {
			return flags, fmt.Errorf(
				"%.40q is not a flag of a with line, written as --method=ladm or --compatible", word)
		}
		if err := flag.Set(&flags, value); err != nil {
			return flags, err
		}
	}
	return flags, nil
}

// A Count is a flag that must be at least 1. It is 0 when not given.
type Count int

// UnmarshalText reads a whole number.
func (c *Count) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange) && n > 0:
		return limit.Errorf("%.40s is too large", text)
	case err != nil || n < 1:
		return fmt.Errorf("takes a whole number from 1 up, not %.40q", text)
	}
	*c = Count(n)
	return nil
}
