package main

import "github.com/spf13/cobra"

func newStatesCommand(*app) *cobra.Command { return nil }
