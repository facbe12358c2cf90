package daemon

import (
	"net"
	"net/http"

	"drayd/daemon/board"
)

// boardServer is the board's listener, if it has one.
type boardServer struct{ server *http.Server }

// listen starts the board unless it is up. A board that cannot start is no reason to stop planning.
func (d *Daemon) listen() {
	address := d.planner().Config.Board.Listen
	if address == "" || d.board.server != nil {
		return
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		d.log.Error("the board is off; free its address or change [board] listen, then reload", "error", err)
		return
	}
	server := board.NewServer(d.planner, d.log)
	d.board.server = server
	d.log.Info("board", "url", "http://"+listener.Addr().String())
	go func() { _ = server.Serve(listener) }()
}

func (b *boardServer) stop() {
	if b.server != nil {
		_ = b.server.Close()
		b.server = nil
	}
}
