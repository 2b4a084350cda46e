//go:build !amd64

package edit

func fourSums(a, b []float32) (s0, s1, s2, s3 float32) { return plainFourSums(a, b) }
