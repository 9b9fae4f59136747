package main

import "github.com/spf13/cobra"

func newDotDFACommand(*app) *cobra.Command { return nil }
