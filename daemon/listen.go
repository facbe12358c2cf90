package daemon

import (
	"context"
	"crypto/tls"
	"log/slog"
	"net"
	"net/http"
	"sync"

	"drayd/daemon/board"
	"drayd/daemon/config"
	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/internal/say"
)

// boardServer keeps the board listening. One that cannot start is no reason to stop planning.
type boardServer struct {
	planner func() *planner.Planner
	log     *slog.Logger
	// started is told where a browser finds the board.
	started func(address string)

	mutex  sync.Mutex
	server *http.Server
	// failure is why the last try to start came to nothing.
	failure error
}

// keepUp starts the board, unless it is up or not wanted.
func (b *boardServer) keepUp(context.Context) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.failure = nil
	if settings := b.planner().Config.Board; b.server == nil && settings.Listen != "" {
		b.failure = b.start(settings)
	}
	return b.failure
}

func (b *boardServer) start(settings config.Board) error {
	keeper, secure := &certificateKeeper{config: func() *config.Config { return b.planner().Config }}, settings.Certificate != ""
	if _, err := keeper.get(nil); secure && err != nil {
		return err
	}
	listener, err := net.Listen("tcp", settings.Listen)
	if err != nil {
		return err
	}
	scheme := "http://"
	if secure {
		listener, scheme = tls.NewListener(listener, &tls.Config{GetCertificate: keeper.get}), "https://"
	}
	b.log.Info("board", "url", scheme+listener.Addr().String())
	b.server = board.NewServer(b.planner, b.log)
	go b.serve(b.server, listener)
	b.started(addressOf(settings, scheme, listener.Addr()))
	return nil
}

// serve leaves a board whose listener has failed to be started again.
func (b *boardServer) serve(server *http.Server, listener net.Listener) {
	err := server.Serve(listener)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.server == server {
		b.log.Error("the board has stopped listening", "error", err)
		b.shut()
	}
}

// addressOf is the one that people were given, or else one that works on this machine.
func addressOf(settings config.Board, scheme string, bound net.Addr) string {
	if settings.PublicURL != "" {
		return settings.PublicOrigin()
	}
	host, _, _ := net.SplitHostPort(settings.Listen)
	_, port, _ := net.SplitHostPort(bound.String())
	if host == "" || net.ParseIP(host).IsUnspecified() {
		host = "localhost"
		if len(settings.Hosts) > 0 {
			host = settings.Hosts[0]
		}
	}
	return scheme + net.JoinHostPort(host, port)
}

// troubles has why the board is off, if it is.
func (b *boardServer) troubles() []say.Message {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.failure == nil {
		return nil
	}
	return []say.Message{questions.BoardIsOff(b.failure)}
}

// reconfigure has adopt put new settings in force. The old address closes first, since its password may go with it.
func (b *boardServer) reconfigure(settings config.Board, adopt func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if old := b.planner().Config.Board; settings.Listen != old.Listen || settings.Certificate != old.Certificate {
		b.shut()
	}
	adopt()
}

func (b *boardServer) stop() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.shut()
}

// shut must be called with the mutex held.
func (b *boardServer) shut() {
	if b.server != nil {
		_ = b.server.Close()
		b.server = nil
	}
}
