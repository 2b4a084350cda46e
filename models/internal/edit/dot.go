package edit

// dot multiplies a with the start of b. It keeps four sums, of every fourth product.
// The conversions keep the compiler from fusing operations, so that every processor
// gives the same bits.
func dot(a, b []float32) float32 {
	b = b[:len(a)]
	whole := len(a) &^ 3
	s0, s1, s2, s3 := fourSums(a[:whole], b[:whole])
	for i := whole; i < len(a); i++ {
		s0 += float32(a[i] * b[i])
	}
	return s0 + s1 + s2 + s3
}

// plainFourSums is fourSums for any processor.
func plainFourSums(a, b []float32) (s0, s1, s2, s3 float32) {
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1 = s0+float32(a[0]*b[0]), s1+float32(a[1]*b[1])
		s2, s3 = s2+float32(a[2]*b[2]), s3+float32(a[3]*b[3])
	}
	return s0, s1, s2, s3
}
