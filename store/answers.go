package store

import "time"

// Answer is the first that a request with a key was given.
type Answer struct {
	// Digest tells the request from another with the same key.
	Digest string
	// Body is nil once it is forgotten.
	Body []byte
}

// Answer returns the one that is kept under a key, or false.
func (t *Tx) Answer(key string) (Answer, bool, error) {
	found, err := list(t, func(a *Answer) []any { return []any{&a.Digest, &a.Body} }, "SELECT digest, body FROM answers WHERE key = ?", key)
	if len(found) == 0 {
		return Answer{}, false, err
	}
	answer := found[0]
	if answer.Body != nil {
		answer.Body, err = unzip(answer.Body)
	}
	return answer, true, err
}

// KeepAnswer fails if the key has one.
func (t *Tx) KeepAnswer(key string, answer Answer, at time.Time) error {
	body, err := zip(answer.Body)
	if err != nil {
		return err
	}
	return t.exec("INSERT INTO answers VALUES (?, ?, ?, ?)", key, answer.Digest, at.Unix(), body)
}
