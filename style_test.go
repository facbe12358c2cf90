package drayd

import (
	"go/ast"
	"go/token"
	"testing"
)

// A header may declare names for its own statement, and do nothing else.
func TestNoHeaderHidesAStepThatLaterLinesNeed(t *testing.T) {
	eachSource(t, func(files *token.FileSet, _ string, file *ast.File) {
		for node := range ast.Preorder(file) {
			var header ast.Stmt
			switch s := node.(type) {
			case *ast.IfStmt:
				header = s.Init
			case *ast.SwitchStmt:
				header = s.Init
			}
			if assignment, assigns := header.(*ast.AssignStmt); header != nil && (!assigns || assignment.Tok != token.DEFINE) {
				t.Errorf("%s: give this a line of its own", files.Position(header.Pos()))
			}
		}
	})
}
