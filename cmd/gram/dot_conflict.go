package main

import "github.com/spf13/cobra"

func newDotConflictCommand(*app) *cobra.Command { return nil }
