package main

import "github.com/spf13/cobra"

func newDFACommand(*app) *cobra.Command { return nil }
