package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree/fresh"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/parser"
)

// maxCases bounds the choices of varied values.
const maxCases = 200

// A Setting gives a varied name one of its values.
type Setting struct {
	Name  string // in its one spelling, or else as typed, as in S(0)
	Value Number
}

// Describe spells settings for a message.
func Describe(settings []Setting) string {
	texts := make([]string, len(settings))
	for i, setting := range settings {
		texts[i] = setting.Name + " = " + notation.Text(setting.Value.Shown)
	}
	return strings.Join(texts, ", ")
}

// within says which case an error belongs to.
func within(settings []Setting, err error) error {
	if len(settings) == 0 {
		return err
	}
	return fmt.Errorf("%w\n(with %s, from --vary)", err, Describe(settings))
}

// choices returns every combination of the varied values. With nothing varied there is one, which is empty.
func (s *Study) choices() ([][]Setting, error) {
	choices := [][]Setting{nil}
	for _, vary := range s.Vary {
		name, list, found := strings.Cut(vary, "=")
		name = strings.TrimSpace(name)
		if !found || name == "" {
			return nil, fmt.Errorf(
				"--vary takes a name and its values, as in --vary alpha=0.7,0.8,0.9, not %.60q", vary)
		}
		if canonical, err := resolve.Name(name); err == nil {
			name = canonical
		}
		if slices.ContainsFunc(choices[0], func(earlier Setting) bool { return earlier.Name == name }) {
			return nil, fmt.Errorf("--vary names %.40s twice; give its values in one list", name)
		}
		system, err := parser.Model(s.Job.Name, s.Job.Source, s.Job.Model)
		if err != nil {
			return nil, err
		}
		values, err := parseNumbers(system, "--vary", list)
		if err != nil {
			return nil, err
		}
		if len(choices)*len(values) > maxCases {
			return nil, limit.Errorf("--vary may make at most %d cases", maxCases)
		}
		var longer [][]Setting
		for _, choice := range choices {
			for _, value := range values {
				longer = append(longer, append(slices.Clip(choice), Setting{Name: name, Value: value}))
			}
		}
		choices = longer
	}
	return choices, nil
}

// prepare reads the model with some settings, and returns the options of each method.
func (s *Study) prepare(settings []Setting) (*expr.System, []decompose.Options, error) {
	job := s.Job
	methods, err := parseMethods(job.Options.Method)
	if err != nil {
		return nil, nil, err
	}
	someTake := func(option method.Option) bool {
		return slices.ContainsFunc(methods, func(m *method.Method) bool { return m.Takes(option) })
	}
	for _, setting := range settings {
		value := notation.Text(setting.Value.Tree)
		switch {
		case setting.Name == "hbar" && s.Job.Hbar == "" && someTake(method.Hbar):
			job.Hbar = value
		case setting.Name == "n" && s.Job.N == "" && someTake(method.Divisor) && !s.modelHas("n"):
			job.N = value
		default:
			job.Model.Set = append(slices.Clip(job.Model.Set), setting.Name+"="+value)
		}
	}
	system, shared, err := job.Prepare()
	all := make([]decompose.Options, len(methods))
	for i, m := range methods {
		// A choice that belongs to one of the methods is kept from the others, which would refuse it.
		all[i] = request.Keep(shared, func(option method.Option) bool { return m.Takes(option) || !someTake(option) })
		all[i].Method = m.Name
	}
	return system, all, err
}

func (s *Study) modelHas(name string) bool {
	system, err := parser.Model(s.Job.Name, s.Job.Source, s.Job.Model)
	return err == nil && fresh.Of(system).Has(name)
}

// parseMethods reads names parted by commas. No name is the default.
func parseMethods(list string) (methods []*method.Method, err error) {
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		m, err := method.Lookup(name)
		if err != nil {
			return nil, err
		}
		repeated := slices.ContainsFunc(methods, func(earlier *method.Method) bool { return earlier.Name == m.Name })
		if name == "" && list != "" || repeated {
			return nil, fmt.Errorf("--method takes different methods, as in fdtm,hpm, not %.60q", list)
		}
		methods = append(methods, m)
	}
	return methods, nil
}
