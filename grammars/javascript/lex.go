package javascript

// The text alone does not say whether '/' divides, whether '<' starts a tag, or
// whether a line break ends a statement. So the lexer feeds each token to the
// recognizer, and asks it what may come next. Once that has refused a token, the
// lexer is stuck, and answers such questions from the token before.

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A lexer cuts a text into tokens.
type lexer struct {
	*dialect
	keywords *keywordIndex
	src      []byte
	at       int

	run *recognizer.Run
	// stuck says that run has refused a token, which starts at refusedAt.
	stuck     bool
	refusedAt int

	// tokens grows only if keeps is set.
	tokens []language.Token
	keeps  bool
	// previous is the kind of the last token. If that is a NAME only because the
	// parser refused a soft keyword, demoted is the keyword.
	previous, demoted grammar.Terminal
	previousAt        int
	// elementAt is the start of the last token that ended an element, or none.
	elementAt int
	// lineBreak is where a line ends between the last token and the next, or none.
	lineBreak int
	frames    []frame
	// parens holds the token before each open parenthesis, and owner that before
	// the last to be closed.
	parens []grammar.Terminal
	owner  grammar.Terminal
	// context, if it is set, reads each token.
	context *surroundings
}

const none = -1

// A frame is something open that decides how the text in it is read.
type frame struct {
	mode mode
	// name is the extent of a tag's name.
	nameStart, nameEnd int32
}

type mode uint8

const (
	inCode         mode = iota // the file, or braces
	inField                    // ${here}
	inTaggedField              // the same in a template that has a tag, and so any escapes
	inTagArguments             // <List<here>>
	inOpeningTag
	inClosingTag
	inChildren
)

// lex appends the tokens of src to buffer.
func (d *dialect) lex(buffer []language.Token, src []byte) []language.Token {
	l := d.newLexer(src)
	l.tokens, l.keeps = buffer, true
	for l.next() {
	}
	return l.tokens
}

// refusal returns where the grammar refuses src or, with a message, where src breaks
// a rule of context.go. It returns nil if src is sound, and keeps no tokens.
func (d *dialect) refusal(src []byte) *language.Fault {
	l := d.newLexer(src)
	l.context = newSurroundings()
	for !l.stuck && l.next() {
	}
	switch {
	case l.stuck:
		return &language.Fault{Offset: l.refusedAt}
	case !l.run.Accepts() || len(l.frames) > 0:
		return &language.Fault{Offset: len(src)}
	}
	return l.context.fault
}

func (d *dialect) newLexer(src []byte) *lexer {
	l := &lexer{dialect: d, keywords: indexed(), src: src, run: d.table().Start(), previous: grammar.Cut, lineBreak: none, elementAt: none}
	if text.HasAt(src, 0, "#!") {
		l.at = lineEnd(src, 0)
	}
	return l
}

// next reads at least one token, or reports false at the end of the text.
func (l *lexer) next() bool {
	mode := l.mode()
	if mode == inChildren {
		return l.child()
	}
	l.skipSpacing()
	switch {
	case l.at >= len(l.src):
		return false
	case mode == inOpeningTag || mode == inClosingTag:
		l.tagToken()
	default:
		l.codeToken()
	}
	return true
}

func (l *lexer) codeToken() {
	src, start := l.src, l.at
	c := src[start]
	switch {
	case punctuation[c] != grammar.Unknown:
		l.offer(punctuation[c], start+1)
	case isLetter(c) || c >= 0x80 || c == '\\':
		l.word()
	case text.IsDigit(c) || c == '.' && text.IsDigit(text.ByteAt(src, start+1)):
		l.offer(scanNumber(src, start))
	case c == '"' || c == '\'':
		l.offer(scanString(src, start))
	case c == '{':
		l.offer(opLeftBrace, start+1)
		l.open(inCode)
	case c == '}':
		l.closeBrace()
	case c == '`':
		l.template()
	case c == '/':
		l.slash()
	case c == '<':
		l.less()
	case c == '>':
		l.greater()
	case c == '#' && nameEnd(src, start+1) > start+1:
		l.offer(tokPrivateName, nameEnd(src, start+1))
	default:
		l.offer(scanOperator(src, start))
	}
}

// offer reads the text up to end as a token of code, before which a statement may end.
func (l *lexer) offer(kind grammar.Terminal, end int) {
	if l.lineBreak != none {
		l.breakBefore(kind)
	}
	if l.takes(kind) {
		l.emit(kind, end)
		return
	}
	if l.takesOther(kind, end) {
		return
	}
	// A token that is refused at the start of a line gets an automatic semicolon.
	if l.lineBreak != none && l.takes(tokNewline) && (l.allows(kind) || l.allows(l.otherKind(kind))) {
		l.emitNewline()
		l.offer(kind, end)
		return
	}
	l.getStuck()
	if l.lineBreak != none && l.seemsToBreak(kind) {
		l.emitNewline()
	}
	l.emit(kind, end)
}

// otherKind returns what a token is if it cannot be of the given kind: a soft
// keyword is a name, and the '>=' of "let a: B<C>= d" is a '>'.
func (l *lexer) otherKind(kind grammar.Terminal) grammar.Terminal {
	switch {
	case isSoft(kind):
		return tokName
	case l.types && (kind == opGreaterEqual || kind == opGreaterGreaterEqual || kind == opGreaterGreaterGreaterEqual):
		return opGreater
	case l.types && kind == opLessLess:
		return opLess
	}
	return grammar.Unknown
}

// takesOther reads a refused token as its other kind, if the parser takes that.
func (l *lexer) takesOther(kind grammar.Terminal, end int) bool {
	other := l.otherKind(kind)
	switch {
	case !l.takes(other):
		return false
	case other == tokName:
		l.emit(tokName, end)
		l.demoted = kind
	default:
		l.emit(other, l.at+1)
	}
	return true
}

// put reads the text up to end as a token that can be nothing else.
func (l *lexer) put(kind grammar.Terminal, end int) {
	if !l.takes(kind) {
		l.getStuck()
	}
	l.emit(kind, end)
}

func (l *lexer) takes(kind grammar.Terminal) bool  { return !l.stuck && l.run.Feed(kind) }
func (l *lexer) allows(kind grammar.Terminal) bool { return !l.stuck && l.run.Allows(kind) }

func (l *lexer) emit(kind grammar.Terminal, end int) {
	if l.keeps {
		l.tokens = append(l.tokens, language.Token{Kind: kind, Start: int32(l.at), End: int32(end)})
	}
	if l.context != nil && !l.stuck {
		l.context.read(l, kind, end)
	}
	if last := len(l.parens) - 1; kind == opRightParen && last >= 0 {
		l.owner, l.parens = l.parens[last], l.parens[:last]
	} else if kind == opLeftParen {
		l.parens = append(l.parens, l.previous)
	}
	l.previous, l.previousAt, l.demoted = kind, l.at, grammar.Unknown
	l.at, l.lineBreak = end, none
}

// getStuck notes that the next token is refused. In "f(a, let b = 1" that is b,
// so the name before it was meant as the keyword.
func (l *lexer) getStuck() {
	if l.stuck {
		return
	}
	l.stuck, l.refusedAt = true, l.at
	if l.keeps && l.demoted != grammar.Unknown && keywordFor(l.demoted).before != anything {
		l.tokens[len(l.tokens)-1].Kind, l.previous = l.demoted, l.demoted
	}
}

// expectsOperand reports whether an expression may start at the next token.
func (l *lexer) expectsOperand() bool {
	if l.stuck {
		return !endsOperand(l.previous)
	}
	return l.run.Allows(tokRegex)
}

func (l *lexer) mode() mode {
	if len(l.frames) == 0 {
		return inCode
	}
	return l.frames[len(l.frames)-1].mode
}

func (l *lexer) open(m mode) { l.frames = append(l.frames, frame{mode: m}) }

func (l *lexer) close() { l.frames = l.frames[:max(len(l.frames)-1, 0)] }

func (l *lexer) closeBrace() {
	mode := l.mode()
	l.offer(opRightBrace, l.at+1)
	l.close()
	if mode == inField || mode == inTaggedField {
		l.templateText(mode, tokTemplateText, tokTemplateEnd)
	}
}

// slash reads a regular expression or a division.
func (l *lexer) slash() {
	if l.lineBreak != none {
		l.breakBefore(opSlash)
	}
	kind, end := scanOperator(l.src, l.at)
	if text.HasAt(l.src, l.at, "/*") {
		kind, end = grammar.Unknown, len(l.src) // skipSpacing has found no end
	} else if l.expectsOperand() {
		// After 'yield' and 'await', which may be names, both are allowed.
		if regex, regexEnd := scanRegex(l.src, l.at); regex == tokRegex || !l.allows(kind) && regexEnd > end {
			kind, end = regex, regexEnd
		}
	}
	l.offer(kind, end)
}

// less reads the start of a tag, or an operator.
func (l *lexer) less() {
	if l.strayTag() {
		return
	}
	kind, end := scanOperator(l.src, l.at)
	if l.lineBreak != none {
		l.breakBefore(kind)
	}
	switch {
	case kind == opLessLess && l.types && startsGenericFunction(l.src, l.at+1):
		l.offer(opLess, l.at+1)
	case kind == opLess && l.mode() == inTagArguments:
		l.offer(kind, end)
		l.open(inTagArguments)
	case kind == opLess && l.startsTag():
		l.offer(kind, end)
		l.open(inOpeningTag)
	default:
		l.offer(kind, end)
	}
}

// greater reads an operator, or the end of a list of types.
func (l *lexer) greater() {
	kind, end := scanOperator(l.src, l.at)
	if l.mode() == inTagArguments {
		l.close()
		kind, end = opGreater, l.at+1
	} else if l.types && (kind == opGreaterGreater || kind == opGreaterGreaterGreater) {
		kind, end = opGreater, l.at+1
	}
	l.offer(kind, end)
}

// template reads a template up to its end or its first field.
func (l *lexer) template() {
	mode := inField
	if endsOperand(l.previous) || l.previous == opGreater || l.previous == opBang {
		mode = inTaggedField
	}
	l.templateText(mode, tokTemplateStart, tokTemplate)
}

// templateText reads a stretch of a template's text. It is of the kind middle if
// a field follows, and of the kind last if the template ends with it.
func (l *lexer) templateText(field mode, middle, last grammar.Terminal) {
	start := l.at
	if middle == tokTemplateStart {
		start++
	}
	end, sound := scanTemplateText(l.src, start)
	if !sound && field != inTaggedField {
		middle, last = grammar.Unknown, grammar.Unknown
	}
	switch {
	case end == len(l.src) && end > l.at:
		l.offer(grammar.Unknown, end)
	case end == len(l.src):
	case l.src[end] == '`':
		l.offer(last, end+1)
	default:
		if end > l.at {
			l.offer(middle, end)
		}
		l.put(opDollarLeftBrace, end+2)
		l.open(field)
	}
}
