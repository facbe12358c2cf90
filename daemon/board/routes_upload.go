package board

// uploadRoutes are those of files that come in, the log, and undo.
func (b *board) uploadRoutes() []route {
	file := sending("/api/files", "Take a file of tasks or of reports, all or nothing", uploaded, takeFile).large(fileBytes)
	file.takes, file.query = anyType, append(file.query, "name", "kind", "column", "skip_bad", "whole_list", "confirm", "again")
	preview := file
	preview.path, preview.summary, preview.handle, preview.repeat = "/upload", "How a file would be read, as part of a page", b.previewFile, nil
	preview.out, preview.gives = nil, htmlType
	return []route{
		get("/changes", "Recent changes, with who made them", htmlType, b.changeList, "before", "lang"),
		get("/upload", "The page for uploading a file", htmlType, b.uploadPage, "lang").forAll(dispatchers),
		preview,
		read("/api/log", "Who changed what, oldest first", b.auditLog, "subject", "last"),
		file,
		editWith("/api/undo", "Take a change back", changed, undoOf),
	}
}
