package lang

// The limits that tests go up to.
const (
	MaxProgramSize = maxProgramSize
	MaxNesting     = maxNesting
)
