package vnts

// tabuList holds the hashes of plans visited lately. It is direct-mapped: a new
// entry pushes out the old one that shares its cell, which sets the tenure.
type tabuList [1 << 10]uint64

func (t *tabuList) add(hash uint64) { t[hash%uint64(len(t))] = hash }

func (t *tabuList) has(hash uint64) bool { return t[hash%uint64(len(t))] == hash }
