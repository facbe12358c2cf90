package daemon

import (
	"crypto/tls"
	"net"
	"net/http"

	"drayd/daemon/board"
	"drayd/daemon/config"
	"drayd/internal/say"
)

// boardServer is the board's listener, if it has one.
type boardServer struct{ server *http.Server }

// listen starts the board unless it is up. A board that cannot start is no reason to stop planning.
func (d *Daemon) listen() {
	address := d.planner().Config.Board.Listen
	if address == "" || d.board.server != nil {
		return
	}
	keeper, secure := &certificateKeeper{config: func() *config.Config { return d.planner().Config }}, d.planner().Config.Board.Certificate != ""
	if _, err := keeper.get(nil); secure && err != nil {
		d.log.Error("the board is off; mend its certificate, then reload", "error", err)
		d.alert(alertFault, say.Of("service.board_off", "error", err))
		return
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		d.log.Error("the board is off; free its address or change [board] listen, then reload", "error", err)
		return
	}
	server := board.NewServer(d.planner, d.log)
	d.board.server = server
	scheme := "http://"
	if secure {
		listener, scheme = tls.NewListener(listener, &tls.Config{GetCertificate: keeper.get}), "https://"
	}
	d.log.Info("board", "url", scheme+listener.Addr().String())
	go func() { _ = server.Serve(listener) }()
}

func (b *boardServer) stop() {
	if b.server != nil {
		_ = b.server.Close()
		b.server = nil
	}
}
