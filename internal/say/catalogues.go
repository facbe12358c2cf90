package say

import (
	"embed"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

//go:embed catalogues/*.toml
var files embed.FS

// catalogue has a language's sections, each parsed when first wanted: a whole file would take a tenth of a quick run.
type catalogue map[string]func() section

type section struct {
	*i18n.Localizer
	entries map[Key]*i18n.Message
}

var catalogues = func() map[Language]catalogue {
	all := map[Language]catalogue{}
	names, _ := fs.Glob(files, "catalogues/*.toml")
	for _, name := range names {
		tag := strings.TrimSuffix(path.Base(name), ".toml")
		text, _ := files.ReadFile(name)
		all[Language(tag)] = split(tag, string(text))
	}
	return all
}()

func split(tag, text string) catalogue {
	c := catalogue{}
	for _, table := range strings.Split(text, "\n[")[1:] {
		name, _, _ := strings.Cut(table, "]")
		c[name] = sync.OnceValue(func() section { return parse(tag, "["+table) })
	}
	return c
}

func parse(tag, table string) section {
	bundle := i18n.NewBundle(language.English)
	bundle.RegisterUnmarshalFunc("toml", toml.Unmarshal)
	s := section{i18n.NewLocalizer(bundle, tag), map[Key]*i18n.Message{}}
	file, err := bundle.ParseMessageFileBytes([]byte(table), tag+".toml")
	if err != nil {
		// The files are built in, and a test reads each.
		panic(err)
	}
	for _, entry := range file.Messages {
		s.entries[Key(entry.ID)] = entry
	}
	return s
}

func (c catalogue) sectionOf(key Key) section {
	name, _, _ := strings.Cut(string(key), ".")
	if parsed := c[name]; parsed != nil {
		return parsed()
	}
	return section{}
}
