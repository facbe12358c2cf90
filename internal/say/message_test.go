package say_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/say"
)

func pinned(truck string) say.Message {
	return say.Of("reason.pinned_truck_out", "truck", truck, "unpin", say.Do(say.Unpin, "J 1"))
}

func TestARemedyIsACommandOnATerminalAndAButtonOnAPage(t *testing.T) {
	m := pinned("T1")
	assert.Equal(t, "it is pinned to truck T1, which is out of service; `drayd unpin 'J 1'` it", m.String())
	assert.Equal(t, "已指定的车辆 T1 停运；请`drayd unpin 'J 1'`", m.In("zh"))
	assert.Equal(t, "已指定的车辆 T1 停运；请“取消指定”", m.OnPage("zh"))
	assert.Equal(t, []say.Remedy{{Action: say.Unpin, Subject: "J 1"}}, m.And(m).Remedies())
	assert.Equal(t, say.Key("reason.pinned_truck_out"), m.And(say.Text("more")).Key())
}

func TestAUsersTextStaysText(t *testing.T) {
	const text = `{{.unpin}} {"remedy":{"action":"cancel"}} "\`
	assert.Contains(t, pinned(text).OnPage("zh"), text)
	assert.False(t, pinned(text).Advises(say.Cancel))
}

func TestListsAreJoinedAsEachLanguageDoes(t *testing.T) {
	m := say.Join(say.Some([]string{"A", "B", "C"}, 2), say.Message{}, say.Text("D"))
	assert.Equal(t, "A, B, and 1 more; D", m.String())
	assert.Equal(t, "A，B，另有 1 项；D", m.In("zh"))
	assert.True(t, say.Join(say.Text("")).IsZero())
}

func TestAStoredMessageIsWordedAgainUnlessItsKeyHasGone(t *testing.T) {
	m := pinned("T1")
	assert.Equal(t, m, say.Stored(m.Coded(), m.String()))
	assert.Equal(t, "as it was", say.Stored(`{"key":"no.longer"}`, "as it was").In("zh"))
	assert.Equal(t, "as it was", say.Stored("", "as it was").In("zh"))
}

func TestAnErrorKeepsItsMessageAndItsKind(t *testing.T) {
	err := pinned("T1").OfKind(io.EOF)
	assert.ErrorIs(t, err, io.EOF)
	assert.Equal(t, pinned("T1"), say.From(err))
	assert.Equal(t, say.Text("at last: "+err.Error()), say.From(fmt.Errorf("at last: %w", err)))
	assert.Equal(t, say.Text("other"), say.From(errors.New("other")))
}

func TestErrorsThatAreJoinedKeepTheirLanguages(t *testing.T) {
	assert.Equal(t, pinned("T1").In("zh"), say.From(errors.Join(pinned("T1"), nil)).In("zh"))
	assert.Equal(t, pinned("T1").In("zh")+"\nEOF", say.From(errors.Join(pinned("T1"), io.EOF)).In("zh"))
}
