package board

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/http"

	"drayd/daemon/internal/txn"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/store"
)

const keyHeader = "Idempotency-Key"

// once carries a request out, unless one with its key has been. A key holds for one caller and one address.
func (b *board) once(c *call, r route) error {
	given := c.Request.Header.Get(keyHeader)
	if given == "" || c.name == "" || r.repeat == nil || c.terms.DryRun {
		return r.handle(c)
	}
	c.key = txn.Key{Name: digest(fmt.Appendf(nil, "%q %q %q", c.name, given, c.URL.Path)), Digest: digestOf(c, r)}
	c.planner = c.planner.Keyed(c.key)
	if repeated, err := answerAgain(c, r); repeated || err != nil {
		return err
	}
	err := r.handle(c)
	if err == nil {
		return nil
	}
	// Its twin may have been carried out meanwhile, and be the very reason why this one has failed.
	c.body.Reset()
	if repeated, errAgain := answerAgain(c, r); repeated {
		return errAgain
	}
	return err
}

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content))[:32] }

// digestOf is the same for JSON that differs only in its spaces and the order of its keys.
func digestOf(c *call, r route) string {
	content, query := c.content, c.URL.Query()
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.UseNumber()
	var value any
	if r.in != nil && decoder.Decode(&value) == nil {
		content, _ = json.Marshal(value)
	}
	query.Del("seen")
	query.Del("dry_run")
	return digest(fmt.Appendf(nil, "%t %q %x", c.fromPage(), query.Encode(), sha256.Sum256(content)))
}

func answerAgain(c *call, r route) (repeated bool, err error) {
	var first store.Answer
	err = c.planner.Store.Read(c.Context(), func(tx *store.Tx) (err error) {
		first, repeated, err = tx.Answer(c.key.Name)
		if err == nil && !repeated {
			first.Digest = c.key.Digest
			repeated, err = tx.HasReceipt(receiptOfFormat5(c))
		}
		return err
	})
	switch {
	case err != nil || !repeated:
		return false, err
	case first.Digest != c.key.Digest:
		return true, refuse(http.StatusUnprocessableEntity, say.Of("request.key_used"))
	}
	c.header.Set("Idempotent-Replayed", "true")
	return true, r.repeat(c, first.Body)
}

// receiptOfFormat5 is all that a release before format 8 kept of a request.
func receiptOfFormat5(c *call) string {
	request := fmt.Appendf(nil, "%q %q %q %q %x", c.name, c.Request.Header.Get(keyHeader), c.Method, c.URL.RequestURI(), sha256.Sum256(c.content))
	return fmt.Sprintf("request %x", sha256.Sum256(request))
}

// keepingAnswer is for a route that stores nothing itself.
func (r route) keepingAnswer() route {
	handle := r.handle
	r.handle = func(c *call) error {
		if err := handle(c); err != nil || c.key.Name == "" {
			return err
		}
		return c.planner.KeepAnswer(c.Context(), c.body.Bytes())
	}
	r.repeat = func(c *call, first []byte) error {
		if first == nil {
			return errAnswerForgotten
		}
		c.header.Set("Content-Type", jsonType)
		_, err := c.body.Write(first)
		return err
	}
	return r
}

var errAnswerForgotten = refuse(http.StatusGone, say.Of("request.answer_forgotten"))

// storingVersion is for a route whose run keeps the number of its version as the answer.
func (r route) storingVersion() route {
	r.repeat = func(c *call, first []byte) error {
		if first == nil {
			return errAnswerForgotten
		}
		v, err := c.version(string(first))
		if err != nil {
			return err
		}
		return answer(c, view.PlanOf(v))
	}
	return r
}
