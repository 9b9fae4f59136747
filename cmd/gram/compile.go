package main

import "github.com/spf13/cobra"

func newCompileCommand(*app) *cobra.Command { return nil }
