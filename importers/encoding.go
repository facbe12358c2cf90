package importers

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"drayd/internal/say"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// KnownEncoding reports whether Options.Encoding may have this name.
func KnownEncoding(name string) bool {
	_, err := htmlindex.Get(name)
	return err == nil
}

// Text decodes a file, and ends its lines with \n. The named encoding, if any,
// holds only where the file is not Unicode.
func (f File) Text(named string) (string, error) {
	data := f.Data
	enc := unicodeEncoding(data)
	switch zero := bytes.IndexByte(data, 0); {
	case enc != nil:
	case zero >= 0 || bytes.HasPrefix(data, []byte("%PDF")):
		return "", f.refuse(lineAt(data, max(zero, 0)), say.Advise("file.not_text"))
	case utf8.Valid(data):
	case bytes.HasPrefix(data, []byte(byteOrderMark)) || mostlyUTF8(data):
		return "", f.refuse(lineAt(data, firstInvalid(data)), say.Advise("file.mixed_encoding"))
	case named != "":
		var err error
		enc, err = htmlindex.Get(named)
		if err != nil {
			return "", say.Of("file.unknown_encoding", "name", strconv.Quote(named), "error", err).OfKind(err)
		}
	default:
		enc = legacyEncoding(data)
		if enc == nil {
			return "", f.refuse(lineAt(data, firstInvalid(data)), say.Advise("file.encoding_in_doubt"))
		}
	}
	if enc != nil {
		var err error
		data, err = enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", say.Of("file.undecodable", "name", f.Name, "error", err).OfKind(err)
		}
		if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
			return "", f.refuse(lineAt(data, at), say.Advise("file.bad_bytes"))
		}
	}
	// A DOS end-of-file mark, and the marks of files that were joined, are not content.
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", byteOrderMark, "", "\x1a", "").Replace(string(data)), nil
}

func unicodeEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/8 && zeros[1-side] <= zeros[side]/8 }
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}) || mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}) || mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// mostlyUTF8 spots a UTF-8 file into which something else was pasted. Legacy
// text is valid UTF-8 here and there by chance, but not for whole lines at a time.
func mostlyUTF8(data []byte) bool {
	valid, invalid := 0, 0
	for line := range bytes.Lines(data) {
		switch {
		case !utf8.Valid(line):
			invalid++
		case utf8.RuneCount(line) < len(line):
			valid++
		}
	}
	return valid > invalid
}

// legacyEncoding tells Chinese from Western text by the runs of high bytes: Chinese
// comes in words of byte pairs, accents come singly among plain letters.
func legacyEncoding(data []byte) encoding.Encoding {
	var chinese, western, neither, pasted int
	lower := func(i int) bool { return i >= 0 && i < len(data) && data[i] >= 'a' && data[i] <= 'z' }
	for i := 0; i < len(data); i++ {
		start := i
		for i < len(data) && data[i] >= 0x80 {
			i++
		}
		switch run := i - start; {
		case run == 0:
		case run == 2 && data[start] <= 0xC3 && utf8.Valid(data[start:i]) && (lower(start-1) || lower(i)):
			pasted++
		case run == 1 || run <= 3 && (lower(start-1) || lower(i)):
			western++
		case run%2 == 0 && hasCommonHan(data[start:i]):
			chinese++
		default:
			neither++
		}
	}
	decoded, err := simplifiedchinese.GB18030.NewDecoder().Bytes(data)
	validChinese := err == nil && !bytes.ContainsRune(decoded, utf8.RuneError)
	switch {
	case pasted > 0:
	case validChinese && chinese > 0 && chinese >= western+neither:
		return simplifiedchinese.GB18030
	case neither == 0 && western > 4*chinese:
		return charmap.Windows1252
	}
	return nil
}

// hasCommonHan is true if at least half the pairs are punctuation or everyday
// characters. Cyrillic or Greek read as Chinese gives rare ones.
func hasCommonHan(run []byte) bool {
	const lastCommonLead = 0xD7
	common := 0
	for i := 0; i < len(run); i += 2 {
		if run[i] <= lastCommonLead {
			common++
		}
	}
	return 4*common >= len(run)
}

// guessedEncoding names the legacy encoding that Text would choose by itself, or is empty.
func (f File) guessedEncoding(named string) string {
	if named != "" || isArchive(f.Data) || unicodeEncoding(f.Data) != nil || utf8.Valid(f.Data) {
		return ""
	}
	name, _ := htmlindex.Name(legacyEncoding(f.Data))
	return name
}

func firstInvalid(data []byte) int {
	at := 0
	for at < len(data) {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		at += size
	}
	return at
}

func lineAt(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }
