package main

import "github.com/spf13/cobra"

func newConvertCommand(*app) *cobra.Command { return nil }
