package main

import "github.com/spf13/cobra"

func newServeCommand(*app) *cobra.Command { return nil }
