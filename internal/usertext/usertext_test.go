package usertext

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"北仑 \"a\\b\".csv": "北仑 \"a\\b\".csv", "a\x1b[2J\r\nb": `a\x1b[2J\r\nb`, "vsc.\u202eexe": `vsc.\u202eexe`, "\xff\u0085": `\xff\u0085`,
	} {
		assert.Equal(t, want, Line(text))
	}
}
