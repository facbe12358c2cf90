package daemon

import (
	"fmt"
	"net"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/planner"
)

// boardOff lets the board try to start, and returns what the status then says of it.
func (h *harness) boardOff() string {
	h.Advance(backOff(1))
	h.d.listening.turn(h.t.Context())
	h.d.watching.turn(h.t.Context())
	status, err := h.Status(h.t.Context())
	require.NoError(h.t, err)
	for _, item := range status.Attention {
		if item.Kind == planner.BoardOff {
			return item.Text
		}
	}
	return ""
}

func TestABoardWhoseAddressIsTakenSaysSoOnceAndStartsWhenItIsFree(t *testing.T) {
	squatter, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	h := newHarness(t, fmt.Sprintf("board.listen = %q", squatter.Addr()))
	defer h.d.board.stop()
	var addresses []string
	h.d.OnBoardStart(func(address string) { addresses = append(addresses, address) })
	for range 3 {
		assert.Contains(t, h.boardOff(), "address already in use")
	}
	assert.Equal(t, []alertKind{alertFault}, h.alerts())
	assert.Empty(t, addresses)

	require.NoError(t, squatter.Close())
	assert.Empty(t, h.boardOff())
	require.Equal(t, []string{"http://" + squatter.Addr().String()}, addresses)
	answer, err := (&http.Client{Timeout: time.Minute}).Get(addresses[0] + "/api/plans")
	require.NoError(t, err)
	require.NoError(t, answer.Body.Close())
	assert.Equal(t, http.StatusOK, answer.StatusCode)
}

func TestABoardWithNoCertificateIsOffUntilItIsNotWanted(t *testing.T) {
	h := newHarness(t, `board.listen = "127.0.0.1:0"`, `board.tls_certificate = "missing.pem"`, `board.tls_key = "missing.key"`)
	assert.Contains(t, h.boardOff(), "missing.pem")
	h.Configure(`board.listen = ""`)
	h.d.reload(t.Context())
	assert.Empty(t, h.boardOff())
}

func TestTheBoardsAddressIsOneThatABrowserCanOpen(t *testing.T) {
	for want, settings := range map[string]config.Board{
		"http://[::1]:8470":         {Listen: "[::1]:0"},
		"http://localhost:8470":     {Listen: ":8470"},
		"http://board.example:8470": {Listen: "0.0.0.0:8470", Hosts: config.Strings{"board.example"}},
		"https://drayd.example":     {Listen: "127.0.0.1:8470", PublicURL: "https://Drayd.example:443/"},
	} {
		assert.Equal(t, want, addressOf(settings, "http://", &net.TCPAddr{Port: 8470}))
	}
}
