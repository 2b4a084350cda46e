package python

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A codec is an encoding in which Python can read source code.
type codec struct {
	family family
	// table decodes all or most of the codec, or is nil.
	table encoding.Encoding
	// aliases lists its names, in lower case and without punctuation.
	aliases string
}

// A family says what is known of a codec where its table is missing or fails.
type family int

const (
	exact      family = iota // Python refuses what the table refuses
	asciiOnly                // Python refuses the upper half
	singleByte               // each ASCII byte stands for itself
	doubleByte               // a byte of the upper half takes the next with it
	shiftJIS                 // as doubleByte, but for the half-width kana
	escaped                  // ASCII bytes may stand for anything
)

// reader returns the encoding by which to read raw. Python's tables have
// characters that ours lack, so a failure of ours proves nothing.
func (c codec) reader(raw []byte) encoding.Encoding {
	if c.family == exact || c.family == asciiOnly {
		return c.table
	}
	if c.table != nil {
		if decoded, err := c.table.NewDecoder().Bytes(raw); err == nil && !bytes.ContainsRune(decoded, utf8.RuneError) {
			return c.table
		}
	}
	if c.family == escaped && isASCII(raw) && !bytes.ContainsAny(raw, "\x1b+\\~") {
		return nil
	}
	return opaque(c.family)
}

// findCodec returns the codec with the given name.
func findCodec(name string) (codec, bool) {
	for _, c := range []codec{
		{asciiOnly, nil, "ascii 646 ansix341968 ansix341986 cp367 csascii ibm367 iso646us iso646irv1991 isoir6 us " +
			"usascii"},
		{exact, charmap.ISO8859_1, "latin1 8859 cp819 csisolatin1 ibm819 iso8859 iso88591 iso885911987 isoir100 l1 latin " +
			"charmap"},
		{exact, charmap.Windows1250, "cp1250 1250 windows1250"},
		{exact, charmap.Windows1251, "cp1251 1251 windows1251"},
		{exact, charmap.Windows1252, "cp1252 1252 windows1252"},
		{exact, charmap.Windows1253, "cp1253 1253 windows1253"},
		{exact, charmap.Windows1254, "cp1254 1254 windows1254"},
		{exact, charmap.Windows1255, "cp1255 1255 windows1255"},
		{exact, charmap.Windows1256, "cp1256 1256 windows1256"},
		{exact, charmap.Windows1257, "cp1257 1257 windows1257"},
		{exact, charmap.Windows1258, "cp1258 1258 windows1258"},
		{singleByte, charmap.ISO8859_2, "iso88592 csisolatin2 iso885921987 isoir101 l2 latin2"},
		{singleByte, charmap.ISO8859_3, "iso88593 csisolatin3 iso885931988 isoir109 l3 latin3"},
		{singleByte, charmap.ISO8859_4, "iso88594 csisolatin4 iso885941988 isoir110 l4 latin4"},
		{singleByte, charmap.ISO8859_5, "iso88595 csisolatincyrillic cyrillic iso885951988 isoir144"},
		{singleByte, charmap.ISO8859_6, "iso88596 arabic asmo708 csisolatinarabic ecma114 iso885961987 isoir127"},
		{singleByte, charmap.ISO8859_7, "iso88597 csisolatingreek ecma118 elot928 greek greek8 iso885971987 isoir126"},
		{singleByte, charmap.ISO8859_8, "iso88598 csisolatinhebrew hebrew iso885981988 isoir138 iso88598i iso88598e"},
		{singleByte, charmap.ISO8859_9, "iso88599 csisolatin5 iso885991989 isoir148 l5 latin5"},
		{singleByte, charmap.ISO8859_10, "iso885910 csisolatin6 iso8859101992 isoir157 l6 latin6"},
		{singleByte, charmap.ISO8859_13, "iso885913 l7 latin7"},
		{singleByte, charmap.ISO8859_14, "iso885914 iso8859141998 isoceltic isoir199 l8 latin8"},
		{singleByte, charmap.ISO8859_15, "iso885915 l9 latin9"},
		{singleByte, charmap.ISO8859_16, "iso885916 iso8859162001 isoir226 l10 latin10"},
		{singleByte, charmap.CodePage437, "cp437 437 cspc8codepage437 ibm437"},
		{singleByte, charmap.CodePage850, "cp850 850 cspc850multilingual ibm850"},
		{singleByte, charmap.CodePage852, "cp852 852 cspcp852 ibm852"},
		{singleByte, charmap.CodePage855, "cp855 855 csibm855 ibm855"},
		{singleByte, charmap.CodePage858, "cp858 858 csibm858 ibm858"},
		{singleByte, charmap.CodePage860, "cp860 860 csibm860 ibm860"},
		{singleByte, charmap.CodePage862, "cp862 862 cspc862latinhebrew ibm862"},
		{singleByte, charmap.CodePage863, "cp863 863 csibm863 ibm863"},
		{singleByte, charmap.CodePage865, "cp865 865 csibm865 ibm865"},
		{singleByte, charmap.CodePage866, "cp866 866 csibm866 ibm866"},
		{singleByte, charmap.Windows874, "cp874 874 ms874 windows874 iso885911 thai iso8859112001 tis620 tis6200 tis62025290 " +
			"tis62025291 isoir166"},
		{singleByte, charmap.KOI8R, "koi8r cskoi8r"},
		{singleByte, charmap.KOI8U, "koi8u"},
		{singleByte, charmap.Macintosh, "macroman macintosh"},
		{singleByte, charmap.MacintoshCyrillic, "maccyrillic"},
		{singleByte, nil, "cp720 cp737 cp775 775 cspc775baltic ibm775 cp856 cp857 857 csibm857 ibm857 cp861 861 " +
			"cpis csibm861 ibm861 cp864 864 csibm864 ibm864 cp869 869 cpgr csibm869 ibm869 cp1006 " +
			"cp1125 1125 ibm1125 cp866u ruscii hproman8 roman8 r8 cshproman8 cp1051 ibm1051 koi8t " +
			"kz1048 rk1048 strk10482002 palmos ptcp154 csptcp154 pt154 cp154 cyrillicasian macarabic " +
			"maccroatian macfarsi macgreek maciceland maclatin2 maccentraleurope maccenteuro " +
			"macromanian macturkish"},
		{singleByte, japanese.EUCJP, "eucjp ujis eucjis2004 jisx0213 eucjisx0213"},
		{shiftJIS, japanese.ShiftJIS, "shiftjis csshiftjis sjis xmacjapanese cp932 932 ms932 mskanji windows31j shiftjis2004 " +
			"sjis2004 shiftjisx0213 sjisx0213"},
		{doubleByte, korean.EUCKR, "euckr korean ksc5601 ksc56011987 ksx1001 xmackorean cseuckr cp949 949 ms949 uhc"},
		{doubleByte, nil, "johab cp1361 ms1361"},
		{doubleByte, simplifiedchinese.GBK, "gbk 936 cp936 ms936 gb2312 chinese csiso58gb231280 euccn eucgb2312cn gb23121980 gb231280 " +
			"isoir58 xmacsimpchinese"},
		{doubleByte, simplifiedchinese.GB18030, "gb18030 gb180302000"},
		{doubleByte, traditionalchinese.Big5, "big5 big5tw csbig5 xmactradchinese big5hkscs hkscs cp950 950 ms950"},
		{escaped, japanese.ISO2022JP, "iso2022jp csiso2022jp iso2022jp1 iso2022jp2 iso2022jp2004 iso2022jp3 iso2022jpext"},
		{escaped, simplifiedchinese.HZGB2312, "hz hzgb hzgb2312"},
		{escaped, nil, "iso2022kr csiso2022kr utf7 u7 unicode11utf7 unicodeescape rawunicodeescape idna mbcs " +
			"ansi dbcs oem"},
	} {
		if isAlias(name, c.aliases) {
			return c, true
		}
	}
	return codec{}, false
}
