package repair

import "math"

// HandSet returns, by name, each number of adjust.go and the value that turns it off.
func HandSet() map[string]Switch {
	all := map[string]Switch{
		"look-ahead":  {&worthFinishing, math.Inf(1)},
		"one-finding": {&likelyForBoth, math.Inf(1)},
	}
	for i, a := range adjustments {
		all[a.name] = Switch{&adjustments[i].nats, 0}
	}
	return all
}

type Switch struct {
	Number *float64
	Off    float64
}
