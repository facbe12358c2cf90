package importers

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"drayd/solver/model"
)

var (
	notApplicable = regexp.MustCompile(`(^|[ ,;])(n/a|n\.a\.?|not applicable)($|[ ,;])`)
	// joinedNegation is one that has no space after it, such as non-ADR.
	joinedNegation = regexp.MustCompile(`\b(non?|not)[-_]|w/o|不可运?|不能运?|不需要?|不要|无需?|非|禁运?`)

	answerYes = regexp.MustCompile(`(\pL) ?[:= ] ?yes ?$`)
	answerNo  = regexp.MustCompile(`[:=] ?(no?|false|nein|否) ?$`)

	negations = strings.Fields("no not non never without except excl excluding cannot can't cant unable unsuitable unfit kein keine ohne nein geen false 否 " +
		"prohibited forbidden banned excluded expired lapsed suspended revoked pending 禁止 过期")
	// padding is left out of a phrase that denies something, as in "cannot carry dangerous goods".
	padding = strings.Fields("can may must is are to do for any carry take haul suitable fit goods cargo loads materials licence license permit certificate " +
		"required needed allowed permitted certified")
	emptyWords = strings.Fields("- – — none nil na nothing null")
	// alternatives carry a negation on to the next word.
	alternatives = strings.Fields("or nor / 或")
)

// equipment reads words such as "adr reefer". One that is negated, as in "no ADR" or "ADR: no", is left out.
func (r *row) equipment(column string) model.Equipment {
	text := r.text(column)
	if text == "" {
		return ""
	}
	if cellError.MatchString(text) {
		r.reject(column, once.Advise("cell.formula_error"))
		return ""
	}
	text = joinedNegation.ReplaceAllString(notApplicable.ReplaceAllString(strings.ToLower(width.Fold.String(text)), ","), " no ")
	var all []string
	for _, phrase := range strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(",;+|、", c) }) {
		words, isClear := wordsMeant(phrase)
		if !isClear {
			r.reject(column, once.Advise("cell.negation_in_doubt"))
			return ""
		}
		all = append(all, words...)
	}
	if column == "requires" {
		all = slices.DeleteFunc(all, func(word string) bool { return word == "required" || word == "needed" })
	}
	slices.Sort(all)
	return model.Equipment(strings.Join(slices.Compact(all), " "))
}

// wordsMeant is not clear of a phrase in which a negation could be of more than one word.
func wordsMeant(phrase string) (meant []string, isClear bool) {
	isNegation := func(word string) bool { return slices.Contains(negations, strings.Trim(word, "().")) }
	phrase = answerNo.ReplaceAllString(answerYes.ReplaceAllString(phrase, "$1"), " no")
	words := strings.Fields(strings.NewReplacer("’", "'", "/", " / ").Replace(phrase))
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(emptyWords, word) })
	if !slices.ContainsFunc(words, isNegation) {
		return slices.DeleteFunc(words, func(word string) bool { return word == "/" }), true
	}
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(padding, word) })
	at := slices.IndexFunc(words, isNegation)
	before, after := slices.DeleteFunc(slices.Clone(words[:at]), func(word string) bool { return word == "/" || word == "but" }), words[at+1:]
	switch {
	case len(after) == 0:
		return nil, len(before) <= 1
	// "ADR no / reefer" has it the other way round.
	case slices.Contains(alternatives, after[0]):
		return nil, false
	}
	for i, word := range after[1:] {
		if !slices.Contains(alternatives, word) && !isNegation(word) && !slices.Contains(alternatives, after[i]) && !isNegation(after[i]) {
			return nil, false
		}
	}
	return before, true
}
