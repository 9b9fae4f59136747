package main

import "github.com/spf13/cobra"

func newSymbolsCommand(*app) *cobra.Command { return nil }
