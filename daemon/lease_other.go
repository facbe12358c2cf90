//go:build !linux

package daemon

import "os"

// openForWriting cannot be told here.
func openForWriting(*os.File) bool { return false }
