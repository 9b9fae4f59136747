package main

import "github.com/spf13/cobra"

func newCoverCommand(*app) *cobra.Command { return nil }
