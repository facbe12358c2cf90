package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

type kind int

const (
	flipped kind = iota
	dropped
	offByOne
	kinds
)

// fault replaces some bytes of a source file.
type fault struct {
	kind       kind
	at         token.Position
	source     []byte
	old, wrong string
}

func (f fault) planted() []byte {
	return slices.Concat(f.source[:f.at.Offset], []byte(f.wrong), f.source[f.at.Offset+len(f.old):])
}

func (f fault) String() string { return fmt.Sprintf("%s: %q to %q", f.at, f.old, f.wrong) }

var (
	opposite = map[token.Token]string{token.EQL: "!=", token.NEQ: "==", token.LSS: ">=", token.GEQ: "<", token.GTR: "<=", token.LEQ: ">"}
	byOne    = map[token.Token]string{token.LSS: "<=", token.LEQ: "<", token.GTR: ">=", token.GEQ: ">"}
)

// faultsIn lists all that could be planted in a package, its tests apart.
func faultsIn(folder string) (faults []fault, err error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		found, err := faultsInFile(path, source)
		if err != nil {
			return nil, err
		}
		faults = append(faults, found...)
	}
	return faults, nil
}

func faultsInFile(path string, source []byte) (faults []fault, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	add := func(k kind, from, to token.Pos, wrong string) {
		at := files.Position(from)
		faults = append(faults, fault{k, at, source, string(source[at.Offset:][:to-from]), wrong})
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.BinaryExpr:
			opEnd := n.OpPos + token.Pos(len(n.Op.String()))
			if wrong, compares := opposite[n.Op]; compares {
				add(flipped, n.OpPos, opEnd, wrong)
			}
			if wrong, orders := byOne[n.Op]; orders {
				add(offByOne, n.OpPos, opEnd, wrong)
			}
			if one, isLiteral := n.Y.(*ast.BasicLit); isLiteral && one.Value == "1" && (n.Op == token.ADD || n.Op == token.SUB) {
				add(offByOne, one.Pos(), one.End(), "0")
			}
		case *ast.AssignStmt:
			if n.Tok != token.DEFINE {
				add(dropped, n.Pos(), n.End(), "")
			}
		case *ast.ExprStmt, *ast.IncDecStmt:
			add(dropped, n.Pos(), n.End(), "")
		}
	}
	return faults, nil
}
