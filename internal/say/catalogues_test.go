package say

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var placeholder = regexp.MustCompile(`\{\{\.(\w+)\}\}`)

func entriesOf(language Language) map[Key]*i18n.Message {
	entries := map[Key]*i18n.Message{}
	for _, parsed := range catalogues[language] {
		maps.Copy(entries, parsed().entries)
	}
	return entries
}

func TestSectionsHoldAllThatTheWholeFileDoes(t *testing.T) {
	for _, language := range Languages() {
		text, err := files.ReadFile("catalogues/" + string(language) + ".toml")
		require.NoError(t, err)
		assert.Equal(t, parse(string(language), string(text)).entries, entriesOf(language), language)
	}
}

// namesIn returns, in order, the values that the entries need.
func namesIn(entries ...*i18n.Message) (names []string) {
	for _, entry := range entries {
		for _, match := range placeholder.FindAllStringSubmatch(entry.One+entry.Other, -1) {
			names = append(names, match[1])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestEveryCatalogueHasTheSameKeysAndValues(t *testing.T) {
	english := entriesOf(English)
	require.Greater(t, len(Languages()), 1)
	for _, language := range Languages() {
		entries := entriesOf(language)
		assert.ElementsMatch(t, slices.Collect(maps.Keys(english)), slices.Collect(maps.Keys(entries)), language)
		for key, entry := range entries {
			if original := english[key]; original != nil {
				assert.Equal(t, namesIn(original), namesIn(entry), "%s in %s", key, language)
			}
			assert.NotContains(t, placeholder.ReplaceAllString(entry.Other, ""), "{{", "%s in %s", key, language)
		}
	}
}

// use is a key in the source. names are the values that it is given there, if it is the first argument of a call that words it.
type use struct {
	key    Key
	place  string
	worded bool
	names  []string
}

func TestTheSourceUsesEveryKeyAndNoOtherWithItsValues(t *testing.T) {
	entries, used := entriesOf(English), map[Key]bool{}
	all := slices.Collect(maps.Keys(entries))
	for _, u := range usesUnder(t, "../..") {
		var meant []*i18n.Message
		keys := []Key{u.key, u.key + ".cause", u.key + ".remedy"}
		// A key that ends in a dot is completed when the program runs.
		if strings.HasSuffix(string(u.key), ".") {
			keys = slices.DeleteFunc(slices.Clone(all), func(key Key) bool { return !strings.HasPrefix(string(key), string(u.key)) })
		}
		for _, key := range keys {
			if entries[key] != nil {
				meant, used[key] = append(meant, entries[key]), true
			}
		}
		if u.worded && assert.NotEmpty(t, meant, "%s: the catalogues lack %s", u.place, u.key) {
			assert.ElementsMatch(t, namesIn(meant...), u.names, "%s: the values of %s", u.place, u.key)
		}
	}
	for key := range entries {
		assert.True(t, used[key], "nothing uses %s", key)
	}
}

func usesUnder(t *testing.T, root string) (uses []use) {
	require.NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		switch {
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			uses = append(uses, usesInGo(t, path)...)
		case strings.HasSuffix(path, ".html") && strings.Contains(path, "pages"):
			uses = append(uses, usesInPage(t, path)...)
		}
		return err
	}))
	return uses
}

func literal(node ast.Node) string {
	if lit, ok := node.(*ast.BasicLit); ok && lit.Kind == token.STRING {
		text, _ := strconv.Unquote(lit.Value)
		return text
	}
	return ""
}

var likeKey = regexp.MustCompile(`^[a-z_]+\.[a-z0-9_.]*$`)

func usesInGo(t *testing.T, path string) (uses []use) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
	require.NoError(t, err)
	ast.Inspect(file, func(node ast.Node) bool {
		if text := literal(node); likeKey.MatchString(text) {
			uses = append(uses, use{key: Key(text)})
		}
		call, isCall := node.(*ast.CallExpr)
		if !isCall || len(call.Args) == 0 || literal(call.Args[0]) == "" {
			return true
		}
		name, _ := call.Fun.(*ast.Ident)
		if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
			name = selector.Sel
		}
		if name != nil && slices.Contains([]string{"Of", "Advise", "Say", "say", "T"}, name.Name) && likeKey.MatchString(literal(call.Args[0])) {
			u := use{key: Key(literal(call.Args[0])), place: path, worded: true}
			for i := 1; i < len(call.Args); i += 2 {
				u.names = append(u.names, literal(call.Args[i]))
			}
			uses = append(uses, u)
		}
		return true
	})
	return uses
}

var (
	callInPage = regexp.MustCompile(`\.(?:T|Say) "([^"]*)"((?: "\w+" (?:[^ (){}]+|\((?:[^()]|\([^()]*\))*\)))*)`)
	nameInPage = regexp.MustCompile(` "(\w+)" (?:[^ (){}]+|\((?:[^()]|\([^()]*\))*\))`)
)

func usesInPage(t *testing.T, path string) (uses []use) {
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	for _, call := range callInPage.FindAllStringSubmatch(string(page), -1) {
		u := use{key: Key(call[1]), place: path, worded: true}
		for _, name := range nameInPage.FindAllStringSubmatch(call[2], -1) {
			u.names = append(u.names, name[1])
		}
		uses = append(uses, u)
	}
	return uses
}
