// Package verdict decides a claim: it derives what the claim is about, compares the two under each usual reading,
// and looks for the slip that explains a difference.
//
// [OnFile] does so for a claims file. For a manuscript, whose readings are tried one by one, there is [Checker.Try].
package verdict

import (
	"context"
	"fmt"
	"slices"
	"sync"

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

// These bound an attempt that a verdict can do without, such as a hint.
const (
	attemptWork = 100_000_000
	attemptSize = 8 // the --max-size of its derivations
)

// A Checker keeps what the claims about one model share.
type Checker struct {
	ctx      context.Context
	list     []claims.Claim
	warnings []string
	hintWork int64 // what is left for the search for hints

	parsed     memo[*expr.System]
	setups     memo[setup]
	solved     memo[*result.Series]
	schemes    memo[*result.Recurrence]
	shots      memo[*shooting.Shot]
	references memo[*numeric.Solution]
	candidates memo[bool]                    // whether a finite sum may be the solution
	systems    map[string]*expr.System       // by the flags that change a model
	unfreed    map[*expr.System]*expr.System // each model as it is without --free
	judges     map[*result.Setting]*equal.Judge
}

// A memo keeps results, and failures too. Its zero value is empty.
type memo[T any] map[string]func() (T, error)

func (m *memo[T]) get(key string, compute func() (T, error)) (T, error) {
	if *m == nil {
		*m = memo[T]{}
	}
	if (*m)[key] == nil {
		(*m)[key] = sync.OnceValues(compute)
	}
	return (*m)[key]()
}

// NewChecker returns the checker of one of a manuscript's models.
func NewChecker(ctx context.Context) *Checker {
	return &Checker{
		ctx: ctx, warnings: []string{}, hintWork: modelHintWork, systems: map[string]*expr.System{},
		unfreed: map[*expr.System]*expr.System{}, judges: map[*result.Setting]*equal.Judge{},
	}
}

func (c *Checker) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
		}
	}
}

// A setup is a model as some flags make it, and the options that go with it.
type setup struct {
	system  *expr.System
	options decompose.Options
	point   []expr.Definition // the values that --set gives to space variables
}

// prepare reads a job. Jobs that read the model alike share one system, and with it their derivations.
func (c *Checker) prepare(j request.Job) (setup, error) {
	flags := j
	flags.Source = nil
	return c.setups.get(fmt.Sprintf("%#v", flags), func() (setup, error) {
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

func (c *Checker) parse(j request.Job) (*expr.System, error) {
	return c.parsed.get(fmt.Sprintf("%#v", j.Model), func() (*expr.System, error) {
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
func (c *Checker) derive(s setup) (*result.Series, error) {
	solved, err := c.solved.get(s.key(), func() (*result.Series, error) {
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
func (c *Checker) outline(s setup) (*result.Series, error) {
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

func (c *Checker) scheme(s setup) (*result.Recurrence, error) {
	return c.schemes.get(s.key(), func() (*result.Recurrence, error) {
		scheme, err := decompose.Recurrence(c.ctx, s.system, s.options)
		if err != nil {
			return nil, err
		}
		return result.Open(scheme), nil
	})
}

// ready renews a setting's budget, and returns its judge. No one else has the setting, so it need not stay locked.
func (c *Checker) ready(setting *result.Setting) *equal.Judge {
	setting.Use(c.ctx)()
	if c.judges[setting] == nil {
		c.judges[setting] = equal.NewJudge(setting, c.unfreed[setting.System])
	}
	return c.judges[setting]
}

// System returns the model as a job reads it, or nil.
func (c *Checker) System(j request.Job) *expr.System {
	prepared, _ := c.prepare(j)
	return prepared.system
}

// Scheme returns the recurrence of a job's method, or nil.
func (c *Checker) Scheme(j request.Job) *result.Recurrence {
	prepared, err := c.prepare(j)
	if err != nil {
		return nil
	}
	scheme, _ := c.scheme(prepared)
	return scheme
}
