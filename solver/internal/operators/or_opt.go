package operators

// OrOpt moves a short string of loads to another place.
func OrOpt(scope Scope) Operator { return exchange(proposeOrOpt, scope) }

func proposeOrOpt(e *Editor, a, b site, s size) bool {
	return proposeCross(e, a, b, size{s.a, 0})
}
