// Package need lets a test depend on a program that may not be installed.
package need

import (
	"os"
	"os/exec"
	"testing"
)

// Tool returns the path of the first of the named programs that is on PATH.
// Without one it skips the test, saying so; in CI, where nothing may be
// skipped, it fails the test instead.
func Tool(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		tb.Fatalf("%s is not installed, and CI skips nothing", names[0])
	}
	tb.Skipf("%s is not installed", names[0])
	return ""
}
