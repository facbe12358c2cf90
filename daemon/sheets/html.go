package sheets

import (
	_ "embed"
	"html/template"
	"io"
)

//go:embed sheets.html
var htmlSource string

var htmlTemplate = template.Must(template.New("sheets").Funcs(template.FuncMap{
	"less1": func(n int) int { return n - 1 },
}).Parse(htmlSource))

func writeHTML(w io.Writer, doc document) error { return htmlTemplate.Execute(w, doc) }
