package main

import "github.com/spf13/cobra"

func newGradeCommand(*app) *cobra.Command { return nil }
