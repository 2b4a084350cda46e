package slips

func show(a, b int) {}

func types(n int) {
	show(len("ab", n) // want `expected '\)'`
}

func deletion(n int) {
	println(len("ab", n) // want `expected '\)'`
}

func comma(limit int) []int {
	return []int{
		1,
		limit // want `expected ','`
	}
}

func condition(limit int) {
	if limit = 0 { // want `expected '=='`
		show(1, 2)
	}
}

func quotes() string {
	return 'items' // want `a string in Go needs double quotes`
}
