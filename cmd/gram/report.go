package main

import "github.com/spf13/cobra"

func newReportCommand(*app) *cobra.Command { return nil }
