package command

import (
	"cmp"
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/numeric"
)

// The choices of --reference.
const adaptive, rk4, noReference = "adaptive", "rk4", "none"

// referenceFlags choose the numerical solution that a series is compared with.
type referenceFlags struct {
	Reference string   `group:"Reference" enum:"${references_enum}" default:"adaptive" choices:"references" placeholder:"NAME" help:"The numerical solution: ${references}. Only whole orders take rk4."`
	Step      positive `group:"Reference" placeholder:"H" help:"The step of rk4. Without it, the step is halved until --tol is met."`
	Tol       positive `group:"Reference" placeholder:"E" help:"The relative error that the reference aims for. The default is 1e-7."`
	Trust     positive `group:"Reference" placeholder:"E" help:"Trust a series while its relative error is below this. The default is 0.01."`
	Exact     []string `group:"Reference" sep:"none" placeholder:"UNKNOWN=EXPR" help:"Compare with this formula, which is first put into the model. Repeat it for each unknown."`
}

// noteFlags ask for reports beside a result.
type noteFlags struct {
	Convergence bool     `group:"Reference" help:"Report how far the series can be trusted, its radius, its residual and its ratios."`
	Existence   bool     `group:"Reference" help:"Report a Lipschitz constant, and how long the Picard operator contracts."`
	Box         positive `group:"Reference" placeholder:"B" help:"With --existence, how far the unknowns may move from their initial terms."`
}

// padeFlag replaces a series by a quotient.
type padeFlag struct {
	Pade *pade.Degrees `group:"Method" placeholder:"L/M" help:"Use the Pade approximant of these degrees. Unless --terms is given, as many terms are taken as it needs."`
}

// sweepFlags are those of a command that evaluates series.
type sweepFlags struct {
	modelArgument
	jobFlags
	Vary []string `group:"Model" sep:"none" placeholder:"NAME=V1,V2" help:"Try each of these values, or a range start:stop:step. Repeat it to try every combination."`
	padeFlag
	Restart positive `group:"Method" placeholder:"H" help:"The multistage method: start a new series from the last values, every H."`
	referenceFlags
	noteFlags
}

func (f *sweepFlags) request(s *invocation) (study.Request, error) {
	job, err := s.load(f.Model, f.job())
	if err != nil {
		return study.Request{}, err
	}
	asked, err := newRequest(job, f.referenceFlags, f.noteFlags)
	asked.Vary, asked.Pade, asked.Restart = f.Vary, f.Pade, float64(f.Restart)
	return asked, err
}

func newRequest(job request.Job, r referenceFlags, n noteFlags) (study.Request, error) {
	asked := study.Request{
		Job: job, NoReference: r.Reference == noReference, Exact: r.Exact,
		Trust: cmp.Or(float64(r.Trust), study.DefaultTrust),
		Reference: numeric.Options{
			Tolerance: cmp.Or(float64(r.Tol), 1e-7), RK4: r.Reference == rk4, Step: float64(r.Step),
		},
		Convergence: n.Convergence, Existence: n.Existence, Box: float64(n.Box),
	}
	switch {
	case r.Step > 0 && r.Reference != rk4:
		return asked, errors.New("--step is the step of rk4: add --reference rk4")
	case r.Exact != nil && (r.Reference != adaptive || r.Tol > 0):
		return asked, errors.New("--exact takes the place of the numerical solution: leave out --reference and --tol")
	case r.Tol >= 1 || r.Trust >= 1:
		return asked, errors.New("--tol and --trust are relative errors, and must be below 1")
	case n.Box > 0 && !n.Existence:
		return asked, errors.New("--box is the box of the existence condition: add --existence")
	}
	return asked, nil
}

// study answers a request, and passes on the warnings that have not been given.
func (s *invocation) study(asked study.Request, given ...string) (*study.Study, error) {
	answer, err := study.Do(s.ctx, asked)
	if err != nil {
		return nil, err
	}
	isGiven := func(warning string) bool { return slices.Contains(given, warning) }
	s.warn(slices.DeleteFunc(slices.Clone(answer.Warnings), isGiven)...)
	return answer, nil
}

// reportFlags add reports to a command that prints a series.
type reportFlags struct {
	referenceFlags
	noteFlags
	To string `group:"Reference" placeholder:"T" help:"With --convergence, the end of the range. The default is the end of the trusted range."`
}

// reports returns the study that the flags ask for, or nil. The warnings are those already given.
func (f *reportFlags) reports(
	s *invocation, job request.Job, degrees *pade.Degrees, warnings []string,
) (*study.Study, error) {
	asked, err := newRequest(job, f.referenceFlags, f.noteFlags)
	switch {
	case err != nil:
		return nil, err
	case !f.Convergence && (f.To != "" || f.Tol+f.Trust > 0 || f.Reference != adaptive):
		return nil, errors.New("--to, --reference, --tol and --trust belong to the convergence report: " +
			"add --convergence")
	case !f.Convergence && f.Exact != nil:
		return nil, errors.New("--exact belongs to the convergence report: add --convergence")
	case !f.Convergence && !f.Existence:
		return nil, nil
	}
	asked.To, asked.Pade = f.To, degrees
	return s.study(asked, warnings...)
}
