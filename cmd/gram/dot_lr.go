package main

import "github.com/spf13/cobra"

func newDotLRCommand(*app) *cobra.Command { return nil }
