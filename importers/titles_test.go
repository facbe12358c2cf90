package importers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/importers"
)

func TestTheTitlesOfAFileThatCannotBeReadAreFound(t *testing.T) {
	file := importers.File{Name: "orders.csv", Data: []byte("Alpha,Beta,Gamma\n1,2,3\n")}
	assert.Equal(t, []string{"Alpha", "Beta", "Gamma"}, importers.Titles(file, importers.Options{}))
}
