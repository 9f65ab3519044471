package command

import (
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/read/resolve"
)

type adomianCommand struct {
	Expression string        `arg:"" name:"expr" help:"An expression in the variables of --vars, or else a model."`
	Vars       []string      `placeholder:"NAME" help:"The variables of the expression. Other names are constants."`
	Space      []string      `placeholder:"NAME" help:"The space variables of the expression, so that u_x is a derivative."`
	Terms      request.Count `placeholder:"N" help:"List A_0 to A_(N-1). The default is 4."`
	MaxSize    request.Count `placeholder:"MB" help:"The limit on memory, and on work in proportion. The default is 800."`
	request.ModelFlags
	Format string `group:"Output" placeholder:"NAME" choices:"resultFormats" help:"${resultFormats}."`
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
	options := s.printOptions(c.Format, c.numberFlags, c.pageFlags)
	return s.write(func(w io.Writer) error { return write.Adomian(s.ctx, w, result.Open(polynomials), options) })
}

func (c *adomianCommand) derive(s *invocation) (*decompose.Polynomials, error) {
	options := decompose.Options{Terms: int(c.Terms), MaxSize: int(c.MaxSize), Progress: s.Progress}
	s.reserve(options.MaxSize)
	if len(c.Vars) == 0 {
		return c.ofModel(s, options)
	}
	if len(c.Set)+len(c.Free) > 0 || c.Derivative != "" || strings.HasPrefix(c.Expression, "@") {
		return nil, errors.New("--vars goes with an expression, and --set, --free and --derivative with a model, " +
			"whose unknowns are the variables")
	}
	var variables []string
	for _, typed := range c.Vars {
		name, err := resolve.Name(typed)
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

func (c *adomianCommand) ofModel(s *invocation, options decompose.Options) (*decompose.Polynomials, error) {
	job, err := s.load(c.Expression, request.Job{Options: options}.With(request.Flags{ModelFlags: c.ModelFlags}))
	if err != nil && c.Expression != "-" && !strings.HasPrefix(c.Expression, "@") && !errors.Is(err, fs.ErrPermission) {
		err = errors.New("name the variables of the expression with --vars, as in --vars u,v; or give a model file")
	}
	if err != nil {
		return nil, err
	}
	if len(c.Space) > 0 {
		return nil, errors.New(`--space goes with an expression and --vars; ` +
			`a model names its own, on a line such as "space x"`)
	}
	system, _, err := job.Prepare()
	if err != nil {
		return nil, err
	}
	return decompose.AdomianOfSystem(s.ctx, system, options)
}

// protectExpression keeps an expression such as -u^2 from being read as flags.
func protectExpression(args []string) []string {
	if len(args) < 2 || args[0] != "adomian" || !strings.HasPrefix(args[1], "-") ||
		strings.HasPrefix(args[1], "--") || slices.Contains([]string{"-", "-h", "-o"}, args[1]) {
		return args
	}
	return slices.Concat(args[:1], []string{" " + args[1]}, args[2:])
}
