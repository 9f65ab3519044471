// Package examples holds the built-in models, and the published claims about some of them.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed *.fde *.claims
var files embed.FS

// Files returns the models, as NAME.fde, and the claims, as NAME.claims.
func Files() fs.FS { return files }
