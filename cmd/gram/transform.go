package main

import "github.com/spf13/cobra"

func newTransformCommand(*app) *cobra.Command { return nil }
