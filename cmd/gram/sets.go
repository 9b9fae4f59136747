package main

import "github.com/spf13/cobra"

func newSetsCommand(*app) *cobra.Command { return nil }
