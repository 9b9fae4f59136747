package main

import "github.com/spf13/cobra"

func newTableCommand(*app) *cobra.Command { return nil }
