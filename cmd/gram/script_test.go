package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"gram": main}) }

// TestTranscripts runs testdata/*.txtar. UPDATE=1 rewrites the files that "cmp"
// finds different. Beside testscript's own commands there are two:
//
//	exits N COMMAND...   runs a command, which must exit with N
//	need TOOL...         skips the rest if a tool is missing, or fails in CI
func TestTranscripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "../../testdata",
		UpdateScripts: os.Getenv("UPDATE") != "",
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits,
			"need":  needTools,
		},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits N COMMAND...")
	}
	status := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func needTools(ts *testscript.TestScript, _ bool, tools []string) {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "" {
			ts.Fatalf("%s is not installed", tool)
		} else if err != nil {
			ts.Value(testKey{}).(testscript.T).Skip(tool + " is not installed")
		}
	}
}

type testKey struct{}
