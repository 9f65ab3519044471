package main

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/render"
)

type adomianCommand struct {
	Expression string   `arg:"" name:"expr" help:"An expression in the variables of --vars, or else a model."`
	Vars       []string `placeholder:"NAME" help:"The variables of the expression. Other names are constants."`
	Space      []string `placeholder:"NAME" help:"The space variables of the expression, so that u_x is a derivative."`
	Terms      count    `placeholder:"N" help:"List A_0 to A_(N-1). The default is 4."`
	MaxSize    count    `placeholder:"MB" help:"The limit on memory, and on work in proportion. The default is 800."`
	modelFlags
	Format string `group:"Output" placeholder:"NAME" choices:"text latex json" help:"text (the default), latex or json."`
	numberFlags
	pageFlags
}

func (*adomianCommand) Help() string {
	return `Examples:

    fracas adomian 'u^2*v' --vars u,v --terms 5
    fracas adomian 'f(u)' --vars u --format latex
    fracas adomian 'u*u_x' --vars u --space x
    fracas adomian @dengue --free all`
}

func (c *adomianCommand) Run(s *invocation) error {
	polynomials, err := c.derive(s)
	if err != nil {
		return err
	}
	s.warn(polynomials.Warnings()...)
	options := s.renderOptions(c.Format, c.numberFlags, c.pageFlags)
	return s.write(func(w io.Writer) error { return render.Adomian(s.ctx, w, polynomials, options) })
}

func (c *adomianCommand) derive(s *invocation) (*decompose.Polynomials, error) {
	options := decompose.Options{Terms: int(c.Terms), MaxSize: int(c.MaxSize), Progress: s.meter.progress}
	if c.MaxSize.limitMemory(); len(c.Vars) == 0 {
		if _, err := os.Stat(c.Expression); err != nil && c.Expression != "-" && !strings.HasPrefix(c.Expression, "@") {
			return nil, errors.New("name the variables of the expression with --vars, as in --vars u,v; or give a model file")
		}
		if len(c.Space) > 0 {
			return nil, errors.New(`--space goes with an expression and --vars; a model names its own, on a line such as "space x"`)
		}
		work, err := s.newJob(c.Expression, c.modelFlags, methodFlags{}, sizeFlags{MaxSize: c.MaxSize})
		if err != nil {
			return nil, err
		}
		system, _, err := work.Prepare()
		if err != nil {
			return nil, err
		}
		return decompose.AdomianOfSystem(s.ctx, system, options)
	}

	if len(c.Set)+len(c.Free) > 0 || c.Derivative != "" || strings.HasPrefix(c.Expression, "@") {
		return nil, errors.New("--vars goes with an expression, and --set, --free and --derivative with a model, whose unknowns are the variables")
	}
	var variables []string
	for _, typed := range c.Vars {
		name, err := resolve.Name(strings.TrimSpace(typed))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(variables, name) {
			variables = append(variables, name)
		}
	}
	expression, warnings, err := resolve.General("expression", strings.TrimSpace(c.Expression), variables, c.Space...)
	if err != nil {
		return nil, err
	}
	s.warn(warnings...)
	return decompose.Adomian(s.ctx, expression, variables, options)
}

// protectExpression keeps an expression such as -u^2 from being read as flags.
func protectExpression(args []string) []string {
	if len(args) < 2 || args[0] != "adomian" || len(args[1]) < 2 || args[1][0] != '-' || args[1][1] == '-' || args[1] == "-h" || args[1] == "-o" {
		return args
	}
	return slices.Concat(args[:1], []string{" " + args[1]}, args[2:])
}
