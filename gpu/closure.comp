// The closure of many charts of one grammar, as a wavefront.
//
// A fact says that a nonterminal derives the span from a start to an end at a
// cost. Both children of a binary rule have a shorter span or a lower cost than
// their head, so step s can find all the facts whose span plus cost is s at
// once, with an invocation for each chart, start and rule. Unit rules take no
// step: a fact is entered for all of its nonterminal's ancestors.
//
// A chart is laid out as on the host, but symmetric: the set of a state holds
// the ends above it and, in the half that the host leaves empty, the starts
// below it. The search for a midpoint is then one AND a word. Bits are only ever
// set, and only for true facts, so it does not matter which of the same step's
// writes an invocation sees.
//
// The host defines GROUP_SIZE, PAGE_WORDS and PAGES, and EACH_PAGE(apply), which
// expands to apply(0) apply(1) and so on.

layout(local_size_x = GROUP_SIZE) in;

// Three words for each binary rule: head, left, right. Then, for each
// nonterminal and one more, where its ancestors begin. Then the ancestors.
layout(std430, binding = 0) readonly buffer Grammar { uint grammar[]; };

struct Chart {
	uint states, costs;
	uint width;  // words in a set
	uint sets;   // where the sets begin in the arena
	uint spares; // where the spares begin
};
layout(std430, binding = 1) readonly buffer Charts { Chart charts[]; };

// A seed is a fact that an arc gives.
struct Seed { uint chart, start, end, head, cost; };
layout(std430, binding = 2) readonly buffer Seeds { Seed seeds[]; };

// The arena is one buffer, bound in pages that the driver can address.
layout(std430, binding = 3) buffer Page { uint words[]; } pages[PAGES];

// Its first two words let the host check that all the work was done.
const uint DISPATCHES = 0u, CUT_SHORT = 1u;

layout(location = 0) uniform uvec3 origin; // of this dispatch, in the whole grid
layout(location = 1) uniform uvec2 sizes;  // nonterminals and binary rules
layout(location = 2) uniform uvec3 wave;   // the step, and the range of its costs to do
layout(location = 3) uniform uint seedCount; // positive in the pass that sows
layout(location = 4) uniform uint two;       // opaque to the compiler

// GLSL wants a constant index into pages, hence the macros.
#define WORD(n) pages[n].words[at % PAGE_WORDS]
#define IN_PAGE(n) if (PAGES == 1 || at / PAGE_WORDS == n)

#define LOAD(n) IN_PAGE(n) return WORD(n);
uint load(uint at) { EACH_PAGE(LOAD) return 0u; }

#define SET(n) IN_PAGE(n) atomicOr(WORD(n), bits);
void set(uint at, uint bits) { EACH_PAGE(SET) }

#define RAISE(n) IN_PAGE(n) atomicMax(WORD(n), value);
void raise(uint at, uint value) { EACH_PAGE(RAISE) }

uint setAt(Chart c, uint state, uint nonterminal, uint cost) {
	return c.sets + ((state * sizes.x + nonterminal) * c.costs + cost) * c.width;
}

// A spare is c.costs less the lowest cost of any fact about a nonterminal that
// starts, or ends, at a state. It is 0 if there is none, as for most.
const uint AS_START = 0u, AS_END = 1u;
uint spareAt(Chart c, uint state, uint nonterminal, uint side) {
	return c.spares + (state * 2u + side) * sizes.x + nonterminal;
}

void enter(Chart c, uint start, uint end, uint head, uint cost) {
	uint list = 3u * sizes.y + head, last = grammar[list + 1u];
	for (uint i = grammar[list]; i < last; i++) {
		uint ancestor = grammar[i];
		set(setAt(c, start, ancestor, cost) + end / 32u, 1u << end % 32u);
		set(setAt(c, end, ancestor, cost) + start / 32u, 1u << start % 32u);
		raise(spareAt(c, start, ancestor, AS_START), c.costs - cost);
		raise(spareAt(c, end, ancestor, AS_END), c.costs - cost);
	}
}

// meets reports whether two sets share a state from start to end.
bool meets(uint ends, uint starts, uint start, uint end) {
	uint both = 0u, mask = ~0u << start % 32u;
	for (uint word = start / 32u; word <= end / 32u && both == 0u; word++) {
		if (word == end / 32u) mask &= ~0u >> 31u - end % 32u;
		both = load(ends + word) & load(starts + word) & mask;
		mask = ~0u;
	}
	return both != 0u;
}

void derive(Chart c, uint start, uint rule) {
	uint head = grammar[3u * rule], left = grammar[3u * rule + 1u], right = grammar[3u * rule + 2u];
	uint leftLeast = c.costs - load(spareAt(c, start, left, AS_START));
	uint limit = min(wave.z, c.costs);
	// Costs below the last of these three would put the end past the last state.
	uint cost = max(max(wave.y, leftLeast), max(start + wave.x + 1u, c.states) - c.states);
	for (; cost < limit; cost++) {
		uint end = start + wave.x - cost;
		uint rightLeast = c.costs - load(spareAt(c, end, right, AS_END));
		if (leftLeast + rightLeast > cost) continue;
		// Whoever entered a fact sees to its ancestors too.
		if ((load(setAt(c, start, head, cost) + end / 32u) >> end % 32u & 1u) != 0u) continue;
		bool found = false;
		for (uint spent = leftLeast; spent + rightLeast <= cost && !found; spent++) {
			found = meets(setAt(c, start, left, spent), setAt(c, end, right, cost - spent), start, end);
		}
		if (found) enter(c, start, end, head, cost);
	}
}

void main() {
	uvec3 id = origin + gl_GlobalInvocationID;
	if (id.x < seedCount) {
		Seed s = seeds[id.x];
		enter(charts[s.chart], s.start, s.end, s.head, s.cost);
	} else if (seedCount == 0u && id.x < sizes.y && id.y < charts[id.z].states) {
		derive(charts[id.z], id.y, id.x);
	}

	// Once an invocation has used up its iterations, llvmpipe silently leaves
	// every loop after one round. The host stays below that; this would show it.
	uint rounds = 1u;
	for (uint i = 0u; i < two; i++) rounds *= 3u;
	if (rounds != 9u) pages[0].words[CUT_SHORT] = 1u;
	if (gl_GlobalInvocationID == uvec3(0u)) atomicAdd(pages[0].words[DISPATCHES], 1u);
}
