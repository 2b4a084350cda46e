package edit

// fourSums returns the sums of [dot], for slices of one length that is a multiple of four.
//
//go:noescape
func fourSums(a, b []float32) (s0, s1, s2, s3 float32)
