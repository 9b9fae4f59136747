package main

import "github.com/spf13/cobra"

func newDotTreeCommand(*app) *cobra.Command { return nil }
