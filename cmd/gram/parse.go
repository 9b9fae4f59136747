package main

import "github.com/spf13/cobra"

func newParseCommand(*app) *cobra.Command { return nil }
