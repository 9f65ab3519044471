package decompose

import "github.com/fracas-cas/fracas/internal/series"

// A method finds each component from the earlier ones. To add one, write its file and list it in methods.
type method struct {
	source string // the default of Options.Source
	climbs bool   // each component starts at a higher power than the one before, where J raises powers
	// begin returns the step that gives component k+1 of every unknown.
	begin func(d *decomposition) func(k int) []series.Sum
	// describe adds the same step to a recurrence, for one unknown.
	describe func(s *scheme, i int)
}

func methods() map[string]method {
	return map[string]method{
		"fadm":   {sourceInSecond, true, adomianSteps, describeAdomian},
		"hpm":    {sourceInSecond, true, adomianSteps, describeAdomian},
		"ladm":   {sourceInFirst, true, adomianSteps, describeAdomian},
		"lodm":   {sourceInSecond, false, optimizedSteps, describeOptimized},
		"ham":    {sourceInSecond, false, homotopySteps, describeHomotopy},
		"picard": {sourceInSecond, true, picardSteps, describePicard},
		"fdtm":   {}, // it has no components
	}
}
