package usertext

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"MSKU 907032-3": "msku9070323", "ＭＳＫＵ　９０７０３２－３": "msku9070323", "MÜLLER": "muller", "Mu\u0308ller": "muller", "Straße": "strasse",
		"Đồng Nai": "dongnai", "Mærsk – Øst": "maerskost", "中远 海运": "中远海运", "A/B#2": "a/b#2", " -\t\x00": "",
	} {
		assert.Equal(t, want, Fold(text), text)
	}
}
