package main

import "github.com/spf13/cobra"

func newDotASTCommand(*app) *cobra.Command { return nil }
