-- How files of a layout are read. The latest row of a layout holds, of those whose change is not undone; one with no reading forgets it.
CREATE TABLE readings (
    id INTEGER PRIMARY KEY,
    layout TEXT NOT NULL,
    change INTEGER NOT NULL,
    reading TEXT NOT NULL
) STRICT;

-- The files that were taken. change is 0 for one that changed nothing, and account is gzipped JSON.
CREATE TABLE uploads (
    id INTEGER PRIMARY KEY,
    change INTEGER NOT NULL,
    at INTEGER NOT NULL,
    actor TEXT NOT NULL,
    via TEXT NOT NULL,
    file TEXT NOT NULL,
    summary TEXT NOT NULL,
    message TEXT NOT NULL,
    bad_rows INTEGER NOT NULL,
    account BLOB NOT NULL
) STRICT;
CREATE INDEX uploads_at ON uploads (at);
