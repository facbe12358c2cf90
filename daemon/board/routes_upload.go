package board

import "drayd/daemon/internal/changes"

// uploadRoutes are those of files that come in, the log, and undo.
func (b *board) uploadRoutes() []route {
	file := sending("/api/files", "Take a file of tasks or of reports, all or nothing", uploaded, takeFile).large(fileBytes)
	file.takes, file.query = anyType, append(file.query, "name", "kind", "column", "whole_list", "confirm", "again")
	file = file.meaning("skip_bad", "true takes the good rows, whatever the others are").
		meaning("sheet", "The name of the one to read").
		meaning("header", "The line that the header is on").
		meaning("date_order", "dmy, mdy or ymd").
		meaning("terminal", "CODE=NAME reads that name as the terminal. May be repeated").
		meaning("outcome", "OUTCOME=WORD reads that word as arrived, loaded, done, failed or delay; skip passes its rows over. May be repeated").
		meaning("remember", "false keeps these choices from holding for later files of the layout")
	look := func(path, summary, gives string, handle handler) route {
		r := file
		r.path, r.summary, r.handle, r.gives, r.repeat, r.out = path, summary, handle, gives, nil, nil
		return r
	}
	const part = "Which part of a long list, from 1"
	return []route{
		get("/changes", "Recent changes, with who made them", htmlType, b.changeList, "before", "lang").meaning("no_taps", "true leaves out drivers' taps"),
		get("/changes/{id}", "All that one change did", htmlType, b.changeLines, "lang").meaning("part", part),
		get("/upload", "The page for uploading a file, with past uploads and what is remembered", htmlType, b.uploadPage, "before", "lang").forAll(dispatchers),
		look("/upload", "How a file would be read, as part of a page", htmlType, b.previewFile).meaning("part", part),
		look("/upload/bad-rows", "The rows of a file that would be refused, with their causes", csvType, badRowsOfFile),
		get("/uploads/{id}", "How a past upload was read, and all that it did", htmlType, b.pastUpload, "lang").meaning("part", part).forAll(dispatchers),
		get("/uploads/{id}/bad-rows", "The rows that a past upload left out, with their causes", csvType, badRowsOfUpload, "lang").forAll(dispatchers),
		read("/api/log", "Who changed what, oldest first", b.auditLog, "subject", "last"),
		read("/api/layouts", "How files are read, by their layout, where somebody has put that right", layouts).forAll(dispatchers),
		file,
		act("/api/rejected/dismiss", "Stop asking for attention to the files that the inbox has refused; they are kept", b.dismissRejected).keepingAnswer(),
		editWith("/api/undo", "Take a change back", changed, undoOf),
		edit("/api/layouts/{id}/forget", "Forget how files of a layout are read", func(c *changes.Forget, id string) { c.Layout = id }),
	}
}
