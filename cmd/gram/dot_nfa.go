package main

import "github.com/spf13/cobra"

func newDotNFACommand(*app) *cobra.Command { return nil }
