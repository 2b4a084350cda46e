package repair

// Every preference among repairs that is set by hand, and not learned, is in the
// list in this file. One function, weigh, adds them to the models' scores and only
// then turns the scores into confidences.

import "math"

// The evidence is what the adjustments know of a repair.
type evidence struct {
	// dataLost counts the names and values that it deletes from a file of data.
	// codeLost does so for a file of code.
	dataLost, codeLost int
	// misfits counts the lines whose indentation then contradicts the brackets, in
	// a language that the models were not trained on.
	misfits int
	// evident says that it is a patch which its rule calls evident, and that it
	// leaves no error nearby, or in a file of data none on its line.
	evident bool
	// madeUp says that it is a token edit which makes up a name or a value.
	madeUp bool
	// doubt is that of the language's appraisal.
	doubt int
	// padded says that it is a better repair, which is enough by itself, with edits
	// to other lines added.
	padded bool
	// flawed says that the whole file has more problems beyond the grammar with it
	// than with another repair.
	flawed bool
}

// An adjustment adds nats to a score, once for each time that it applies. One nat
// multiplies the odds by e.
type adjustment struct {
	name  string
	nats  float64
	times func(evidence) int
}

// Each adjustment has a golden fixture that gains by it, which a test proves.
var adjustments = []adjustment{
	// A policy and not a chance: a wrong repair that keeps the user's data does
	// less harm than one that deletes it.
	{"data-lost", -3, func(e evidence) int { return min(e.dataLost, 2) }},
	// The same for code, where one stray word is common but a whole stray phrase is not.
	{"code-lost", -1.5, func(e evidence) int { return once(e.codeLost >= 2) }},
	// The models learned this from languages whose other features say much the
	// same. Where those features are unknown, it must count for more.
	{"misfit", -2, func(e evidence) int { return e.misfits }},
	// Some mistakes are plain to a reader, but too rare in real commits to learn.
	{"evident", 7, func(e evidence) int { return once(e.evident) }},
	// The models see tokens only, and many wrong repairs have likely tokens, above
	// all in YAML and TOML. The language knows what they do to the data.
	{"doubt", -0.5, func(e evidence) int { return e.doubt }},
	// The user would read it as the better repair again, with a needless change.
	// The list has better uses for its place.
	{"padded", -10, func(e evidence) int { return once(e.padded) }},
	// The models see tokens only. A repair that adds a type error, or moves a
	// statement out of its function, is hardly ever meant.
	{"flawed", flawedNats, func(e evidence) int { return once(e.flawed) }},
}

// flawedNats divides the odds by about fifty. With more, a repair that deletes or
// garbles code wins wherever the author's own code had a type error.
const flawedNats = -4

// Two bounds on the trust, for repairs that real commits have too few of to learn from.
const (
	// evidentTrust is about how often an evident patch is the author's fix.
	evidentTrust = 0.8
	// madeUpTrust keeps a made-up word a guess. Its place may be certain, but it is
	// the author's word in under a third of the commits.
	madeUpTrust = 0.45
)

// Two more numbers are set by hand, and have their fixtures. They change no score,
// but decide which repairs there are to list. Only the test changes them.
var (
	// worthFinishing is the confidence from which a repair that leaves another error
	// is finished, though a better one leaves none (lookahead.go).
	worthFinishing = 0.01
	// likelyForBoth is how likely, beside the best repair of one error, the repairs
	// that mend the next too must be for the two to be one finding (finding.go).
	likelyForBoth = 0.1
)

// adjustmentFor returns the sum of the adjustments that apply.
func adjustmentFor(e evidence) (nats float64) {
	for _, a := range adjustments {
		nats += a.nats * float64(a.times(e))
	}
	return nats
}

func once(applies bool) int {
	if applies {
		return 1
	}
	return 0
}

// A rating is what is known for and against one entry of a list of repairs.
type rating struct {
	// score and trust are those of a [models.Rating].
	score, trust float64
	evidence
}

// A chance says how likely a repair is.
type chance struct {
	// share is the chance that it is the author's fix if the list holds that.
	share float64
	// trust is the log-odds that a list which it leads holds the fix.
	trust float64
	// confidence is the chance that it is the author's fix.
	confidence float64
}

// weigh returns the chance of each entry of a list. Its share comes from its
// adjusted score. The list is trusted as its entries are, each by its share, and
// an entry's confidence is its share of that. An evident patch has at least
// evidentTrust, and a made-up word at most madeUpTrust.
func weigh(list []rating) []chance {
	scores, top := make([]float64, len(list)), math.Inf(-1)
	for i, r := range list {
		scores[i] = r.score + adjustmentFor(r.evidence)
		top = max(top, scores[i])
	}
	total := 0.0
	for _, score := range scores {
		total += math.Exp(score - top)
	}
	chances, trust := make([]chance, len(list)), 0.0
	for i, r := range list {
		if r.evident {
			r.trust = max(r.trust, logOdds(evidentTrust))
		}
		if r.madeUp {
			r.trust = min(r.trust, logOdds(madeUpTrust))
		}
		chances[i] = chance{share: math.Exp(scores[i]-top) / total, trust: r.trust}
		trust += chances[i].share * r.trust
	}
	for i := range chances {
		chances[i].confidence = chances[i].share * probability(trust)
	}
	return chances
}

// weighAgain gives the repairs of a finding new chances when some turn out to be
// flawed, which only the whole file can show. A repair's share stands for its
// score with the adjustments so far.
func weighAgain(repairs []repair[inFile], flawed []bool) {
	var list []rating
	rest := chance{share: 1, trust: math.Inf(1)} // the candidates that are not among repairs
	for i, r := range repairs {
		list = append(list, rating{math.Log(r.share), r.trust, evidence{flawed: flawed[i]}})
		rest.share -= r.share
		rest.trust = min(rest.trust, r.trust)
	}
	// The rest was not examined, so it must not gain on those that were.
	list = append(list, rating{math.Log(max(rest.share, math.SmallestNonzeroFloat64)), rest.trust, evidence{flawed: true}})
	for i, c := range weigh(list)[:len(repairs)] {
		repairs[i].chance = c
	}
}

// hopeless reports whether r is too far below a better repair to take its place,
// even if that is flawed.
func hopeless(r, better chance) bool {
	return r.confidence < better.confidence/1000
}

// or returns the chance of either of two entries of one list.
func (c chance) or(other chance) chance {
	either := chance{share: c.share + other.share, trust: c.trust, confidence: c.confidence + other.confidence}
	if either.share > 0 {
		either.trust = (c.share*c.trust + other.share*other.trust) / either.share
	}
	return either
}

// and returns the chance that the repairs of two errors are both right.
func (c chance) and(other chance) chance {
	return chance{
		share:      c.share * other.share,
		trust:      logOdds(probability(c.trust) * probability(other.trust)),
		confidence: c.confidence * other.confidence,
	}
}

func probability(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

func logOdds(probability float64) float64 {
	const margin = 1e-9 // keeps the result finite
	return math.Log((probability + margin) / (1 - probability + margin))
}
