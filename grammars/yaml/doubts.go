package yaml

var doubts = map[string]int{}

func doubtOfKind(kind string) int { return 0 }
