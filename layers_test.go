package drayd

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// mayImport has, for each layer, the others that it may use, in its tests too. A package is in the deepest layer that holds it.
var mayImport = map[string][]string{
	".":            {},
	"cmd":          {".", "daemon", "importers", "store", "solver", "internal", "solver/model", "internal/say"},
	"daemon":       {".", "importers", "store", "solver", "internal", "solver/model", "internal/say"},
	"importers":    {"internal", "solver/model", "internal/say"},
	"store":        {"internal", "solver/model", "internal/say"},
	"solver":       {"internal", "solver/model", "internal/say"},
	"internal":     {"solver/model", "internal/say"},
	"solver/model": {"internal/say"},
	"internal/say": {},
	"bench":        {},
}

func layerOf(folder string) string {
	for mayImport[folder] == nil {
		folder = path.Dir(folder)
	}
	return folder
}

func eachSource(t *testing.T, visit func(*token.FileSet, string, *ast.File)) {
	files := token.NewFileSet()
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, name, nil, parser.SkipObjectResolution)
		if err == nil {
			visit(files, name, file)
		}
		return err
	}))
}

func TestNoImportPointsUpward(t *testing.T) {
	eachSource(t, func(_ *token.FileSet, name string, file *ast.File) {
		from := layerOf(path.Dir(name))
		for _, spec := range file.Imports {
			imported, err := strconv.Unquote(spec.Path.Value)
			require.NoError(t, err)
			if folder, ours := strings.CutPrefix(imported+"/", "drayd/"); ours {
				to := layerOf(path.Clean(folder))
				assert.True(t, to == from || slices.Contains(mayImport[from], to), "%s imports %s", name, imported)
			}
		}
	})
}
