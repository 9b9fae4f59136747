package main

import "github.com/spf13/cobra"

func newASTCommand(*app) *cobra.Command { return nil }
