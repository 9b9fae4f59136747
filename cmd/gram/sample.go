package main

import "github.com/spf13/cobra"

func newSampleCommand(*app) *cobra.Command { return nil }
