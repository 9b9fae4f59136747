package main

import "github.com/spf13/cobra"

func newDiffCommand(*app) *cobra.Command { return nil }
