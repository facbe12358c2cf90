package board

// partLength is how much of a list a page holds. A day's largest file fits in one part, so that the browser can search it.
const partLength = 2500

// paging cuts a page's long lists into parts, all alike.
type paging struct {
	// Part counts from 1.
	Part, Parts int
}

func pagingOf(c *call) (paging, error) {
	part, err := c.number("part", 1)
	return paging{Part: max(1, part), Parts: 1}, err
}

// partOf returns that of a list, and has p count the list's parts.
func partOf[S ~[]E, E any](p *paging, list S) S {
	parts := (len(list) + partLength - 1) / partLength
	p.Parts = max(p.Parts, parts)
	if p.Part > parts {
		return nil
	}
	return list[(p.Part-1)*partLength : min(len(list), p.Part*partLength)]
}

// AllParts numbers them, if there are several.
func (p paging) AllParts() (parts []int) {
	for part := 1; part <= p.Parts && p.Parts > 1; part++ {
		parts = append(parts, part)
	}
	return parts
}
