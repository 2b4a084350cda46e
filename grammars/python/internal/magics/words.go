package magics

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
)

// Each list has a space at both ends.
const (
	// pythonMagics run the rest of their line, or of their cell, as Python.
	pythonMagics = " time timeit capture prun "
	// databricksLanguages give a whole cell another language, with a single "%".
	databricksLanguages = " md sql sh scala r fs skip "
	// commands are the magics that people write without their "%", as they would in a shell.
	commands = " pip conda mamba micromamba uv cd ls ll cat cp mv rm mkdir rmdir "
	// lineMagics are the others that IPython and its common extensions take without a "%".
	lineMagics = " aimport alias alias_magic autoawait autocall automagic autoreload autosave bookmark clear code_wrap colors config " +
		"connect_info debug dhist dirs doctest_mode dotenv ed edit env gui hist history killbgscripts ldir less lf lk load load_ext " +
		"loadpy logoff logon logstart logstate logstop lprun lsmagic lx macro magic man matplotlib memit more mprun notebook page " +
		"pastebin pdb pdef pdoc pfile pinfo pinfo2 popd pprint precision prun psearch psource pushd pwd pycat pylab qtconsole " +
		"quickref recall rehashx reload_ext rep rerun reset reset_selective run save sc set_env sql store sx system tb " +
		"tensorboard time timeit unalias unload_ext watermark who who_ls whos xdel xmode "
)

func lists(list, word string) bool { return strings.Contains(list, " "+word+" ") }

// startsOtherLanguage reports whether a line, which may be the first of its cell,
// says that the cell is not Python: "%%bash", or Databricks' "%sql".
func startsOtherLanguage(line []byte, isFirst bool) bool {
	if text.HasAt(line, 0, "%%") {
		return !lists(pythonMagics, text.WordAt(line, 2))
	}
	if !isFirst || line[0] != '%' {
		return false
	}
	return lists(databricksLanguages, text.WordAt(line, 1)) || string(bytes.TrimSpace(line)) == "%run"
}

// isBareMagic reports whether a line, which may be alone in its cell, is a magic with
// no "%". Next to other lines, "history model.fit()" has more likely lost its "=".
func isBareMagic(line []byte, isAlone bool) bool {
	word := text.WordAt(line, 0)
	next := text.SkipBlanks(line, len(word))
	isKnown := next > len(word) && (lists(commands, word) || isAlone && lists(lineMagics, word))
	return isKnown && next < len(line) && !continuesPython(line[next:])
}

// continuesPython reports whether the rest of a line shows that the word before it
// is a variable, as in "ls += [" and "cat for cat in pets".
func continuesPython(rest []byte) bool {
	next, _, _ := bytes.Cut(rest, []byte(" "))
	count := func(mark string) int { return bytes.Count(rest, []byte(mark)) }
	isOpen := count("(")+count("[")+count("{") != count(")")+count("]")+count("}") || count(`"""`)+count("'''") > 0
	return isOpen || strings.IndexByte("=,(:[", rest[0]) >= 0 || bytes.HasSuffix(next, []byte("=")) ||
		lists(" and or if in is not for ", string(next))
}

// isPrompt reports whether a line was pasted from a session, with a prompt that
// IPython takes off: ">>> a", "... a", "In [1]: a" or "...: a".
func isPrompt(line []byte) bool {
	if number, found := bytes.CutPrefix(line, []byte("In [")); found {
		return bytes.HasPrefix(bytes.TrimLeft(number, "0123456789"), []byte("]: "))
	}
	if rest, found := bytes.CutPrefix(line, []byte("...")); found {
		return text.HasAt(bytes.TrimLeft(rest, "."), 0, ":") || text.HasAt(rest, 0, " ") && !isEmpty(rest)
	}
	return text.HasAt(line, 0, ">>>") && !text.HasAt(line, 0, ">>>>")
}
