//go:build !windows

package main

import "os"

// enableEscapes reports whether a terminal obeys escape sequences. Only a Windows console has to be asked.
func enableEscapes(*os.File) bool { return true }
