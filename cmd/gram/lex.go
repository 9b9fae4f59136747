package main

import "github.com/spf13/cobra"

func newLexCommand(*app) *cobra.Command { return nil }
