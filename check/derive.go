package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/numeric"
	"github.com/fracas-cas/fracas/parser"
)

const defaultTerms = 4

// A checker keeps what claims under the same flags share.
type checker struct {
	ctx        context.Context
	leftStems  map[*claims.With][]string
	list       []claims.Claim
	shots      map[string]cached[*shooting.Shot]
	parsed     map[string]cached[*expr.System]
	setups     map[string]cached[setup]
	systems    map[string]*expr.System // by the flags that change a model
	solved     map[string]cached[*result.Series]
	schemes    map[string]cached[*result.Recurrence]
	references map[string]cached[*numeric.Solution]
	judges     map[*result.Setting]*equal.Judge
	sections   map[*claims.With][]*subject   // the claims under each with line
	iterates   map[*claims.With]bool         // whether y[k] is an iterate, where that has been settled
	unfreed    map[*expr.System]*expr.System // each model as it is without --free
	warnings   []string
	hintWork   int64 // what is left for the search for hints
}

type cached[T any] struct {
	value T
	err   error
}

func remember[T any](cache map[string]cached[T], key string, compute func() (T, error)) (T, error) {
	entry, known := cache[key]
	if !known {
		entry.value, entry.err = compute()
		cache[key] = entry
	}
	return entry.value, entry.err
}

func newChecker(ctx context.Context) *checker {
	return &checker{
		ctx: ctx, setups: map[string]cached[setup]{}, solved: map[string]cached[*result.Series]{},
		schemes: map[string]cached[*result.Recurrence]{}, judges: map[*result.Setting]*equal.Judge{},
		sections: map[*claims.With][]*subject{}, iterates: map[*claims.With]bool{},
		warnings: []string{}, systems: map[string]*expr.System{}, hintWork: allHintWork,
		parsed:    map[string]cached[*expr.System]{},
		leftStems: map[*claims.With][]string{}, shots: map[string]cached[*shooting.Shot]{},
		references: map[string]cached[*numeric.Solution]{}, unfreed: map[*expr.System]*expr.System{},
	}
}

func (c *checker) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
		}
	}
}

// isFatal reports whether an error must end the check, whatever was being tried.
func isFatal(err error) bool {
	return errors.Is(err, expr.ErrLimit) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// A setup is a model as some flags make it, and the options that go with it.
type setup struct {
	system  *expr.System
	options decompose.Options
	point   []expr.Definition // the values that --set gives to space variables
}

// prepare reads a job. Jobs that read the model alike share one system, and with it their derivations.
func (c *checker) prepare(j request.Job) (setup, error) {
	flags := j
	flags.Source = nil
	return remember(c.setups, fmt.Sprintf("%#v", flags), func() (setup, error) {
		system, err := c.parse(j)
		if err != nil {
			return setup{}, err
		}
		options, err := j.OptionsIn(system)
		if err != nil {
			return setup{}, err
		}
		key := fmt.Sprintf("%#v", j.Model)
		if c.systems[key] == nil {
			// A claim may differentiate by a space variable, so that gets its value only in the comparison.
			everywhere := *claims.Renamed(system, c.list)
			everywhere.Point, c.systems[key] = nil, &everywhere
			if j.Model.Free != nil {
				j.Model.Free = nil
				c.unfreed[&everywhere], _ = c.parse(j) // nil if the model can be read only with its symbols free
			}
		}
		return setup{system: c.systems[key], options: options, point: system.Point}, nil
	})
}

func (c *checker) parse(j request.Job) (*expr.System, error) {
	return remember(c.parsed, fmt.Sprintf("%#v", j.Model), func() (*expr.System, error) {
		return parser.Model(j.Name, j.Source, j.Model)
	})
}

// transforming returns the setup under fdtm, without what belongs to other methods.
func (s setup) transforming() setup {
	all := method.All()
	byPowers := all[slices.IndexFunc(all, func(m *method.Method) bool { return m.Solve.ByPowers })]
	s.options = decompose.Options{Method: byPowers.Name, MaxSize: s.options.MaxSize, Digits: s.options.Digits}
	return s
}

func (s setup) key() string { return fmt.Sprintf("%p %+v", s.system, s.options) }

// derive returns a series, ready for work with a fresh budget.
func (c *checker) derive(s setup) (*result.Series, error) {
	solved, err := remember(c.solved, s.key(), func() (*result.Series, error) {
		solution, err := decompose.Series(c.ctx, s.system, s.options)
		if err != nil {
			return nil, err
		}
		return result.Open(solution), nil
	})
	if err == nil {
		c.ready(solved.Setting)
	}
	return solved, err
}

// outline returns the first component alone. That checks the flags, and gives a space to work in.
func (c *checker) outline(s setup) (*result.Series, error) {
	s.options.Terms, s.options.Upto, s.options.Digits = 1, nil, 0
	solved, err := c.derive(s)
	if err != nil && !isFatal(err) && s.options.Source == "" {
		// A Fredholm term may refuse a source in component 0, though a solution can still be put in.
		s.options.Source = solve.SourceInSecond
		if bare, err := c.derive(s); err == nil {
			return bare, nil
		}
	}
	return solved, err
}

func (c *checker) scheme(s setup) (*result.Recurrence, error) {
	return remember(c.schemes, s.key(), func() (*result.Recurrence, error) {
		scheme, err := decompose.Recurrence(c.ctx, s.system, s.options)
		if err != nil {
			return nil, err
		}
		return result.Open(scheme), nil
	})
}

// ready renews a setting's budget, and returns its judge. No one else has the setting, so it need not stay locked.
func (c *checker) ready(setting *result.Setting) *equal.Judge {
	setting.Use(c.ctx)()
	if c.judges[setting] == nil {
		c.judges[setting] = equal.NewJudge(setting, c.unfreed[setting.System])
	}
	return c.judges[setting]
}
