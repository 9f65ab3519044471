package command

import "github.com/fracas-cas/fracas/internal/analysis/pade"

type deriveCommand struct {
	modelArgument
	solutionFlags
	Pade        *pade.Degrees `group:"Method" placeholder:"M/M" help:"Put a condition at infinity to the Pade approximant of these degrees."`
	Format      string        `group:"Output" placeholder:"NAME" choices:"documentFormats" help:"${documentFormats}."`
	LabelPrefix string        `group:"Output" placeholder:"TEXT" help:"What each label starts with in LaTeX. The default is eq:."`
	Components  bool          `hidden:""` // taken and always so, so that a series command can be repeated as it stands
}

func (*deriveCommand) Help() string {
	return `Examples:

    fracas derive @seir --method ladm --terms 3
    fracas derive @dengue --method fdtm --format latex --standalone -o dengue.tex
    fracas derive @sir --method hpm --format latex --width 8.5cm --label-prefix sir:`
}

func (c *deriveCommand) Run(s *invocation) error {
	options := s.printOptions(c.Format, c.numberFlags, c.pageFlags)
	options.LabelPrefix, options.Form = c.LabelPrefix, c.Form
	return c.print(s, c.Model, c.Pade, options, true)
}
