package grammar

import "strings"

// tidyStart is the start symbol of a .tidy file that has a rule for it.
const tidyStart = "START"

// A tidyRule is a line of a .tidy file.
type tidyRule struct {
	head    string
	symbols []string
	line    int
}

// readTidy reads a file of Tidyparse.
func readTidy(src []byte) (*Grammar, []written, *Mistake) {
	rules, m := tidyRules(src)
	if m != nil {
		return nil, nil, m
	}
	b := newBuilder()
	var heads []written
	for _, r := range rules {
		if s, fresh := b.nonterminal(r.head); fresh {
			heads = append(heads, written{r.head, r.line, []int{s.Index}})
		}
	}
	for _, r := range rules {
		rule := Rule{Head: b.nonterminals[r.head], Line: r.line}
		for _, name := range append(r.symbols, "|") {
			switch index, isHead := b.nonterminals[name]; {
			case name == "|":
				b.g.Rules, rule.Body = append(b.g.Rules, rule), nil
			case isHead:
				rule.Body = append(rule.Body, Symbol{Index: index})
			case name != "ε":
				name, _ = Unquote(name)
				rule.Body = append(rule.Body, b.terminal(Token{Name: name, Literal: true}, r.line))
			}
		}
	}
	start, fresh := b.nonterminal(tidyStart)
	if b.g.Start = start.Index; fresh {
		for _, head := range heads {
			b.define(start.Index, []Rule{{Body: []Symbol{{Index: head.nonterminals[0]}}, Line: head.line}})
		}
	}
	return b.g, heads, b.mistake
}

func tidyRules(src []byte) ([]tidyRule, *Mistake) {
	var rules []tidyRule
	for i, line := range lines(src) {
		if strings.HasPrefix(strings.TrimSpace(line), "---") {
			break
		}
		if m := checkEncoding(line, i+1); m != nil {
			return nil, m
		}
		left, right, isRule := strings.Cut(line, "->")
		if !isRule {
			continue
		}
		head := strings.Fields(left)
		if len(head) != 1 {
			return nil, mistake(i+1, "a rule has one symbol before ->, and this has %d (a comment cannot hold ->)", len(head))
		}
		rules = append(rules, tidyRule{head[0], strings.Fields(right), i + 1})
	}
	if len(rules) == 0 {
		return nil, mistake(1, "the grammar has no rule, such as A -> x y | z")
	}
	return rules, nil
}

// Unquote removes the back quotes by which Tidyparse marks a name as a plain
// terminal, and reports whether there were any.
func Unquote(name string) (plain string, quoted bool) {
	if len(name) > 2 && name[0] == '`' && name[len(name)-1] == '`' {
		return name[1 : len(name)-1], true
	}
	return name, false
}
