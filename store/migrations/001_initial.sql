-- Times are whole minutes since the Unix epoch, except "at" columns, which are seconds.

-- revision counts the changes to what plans are made from.
CREATE TABLE state (
    only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
    revision INTEGER NOT NULL,
    first_import_at INTEGER,
    probes INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO state (only_row, revision) VALUES (1, 0);

CREATE TABLE tasks (
    id TEXT PRIMARY KEY,
    origin TEXT NOT NULL,
    destination TEXT NOT NULL,
    containers INTEGER NOT NULL CHECK (containers > 0),
    available INTEGER NOT NULL,
    deadline INTEGER NOT NULL,
    container TEXT NOT NULL,
    priority INTEGER NOT NULL,
    note TEXT NOT NULL,
    pin_truck TEXT NOT NULL,
    pin_shift INTEGER NOT NULL,
    cancelled INTEGER NOT NULL,
    moved_outside INTEGER NOT NULL,
    revision INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX tasks_by_container ON tasks (container) WHERE container != '';

-- summary is JSON; record and drafts.legs are gzipped JSON.
CREATE TABLE versions (
    id INTEGER PRIMARY KEY,
    parent INTEGER REFERENCES versions,
    first_shift INTEGER NOT NULL,
    horizon_end INTEGER NOT NULL,
    summary TEXT NOT NULL,
    record BLOB NOT NULL
) STRICT;
CREATE TRIGGER versions_never_change BEFORE UPDATE ON versions
BEGIN SELECT RAISE(ABORT, 'a plan version cannot change'); END;
CREATE TRIGGER versions_never_go BEFORE DELETE ON versions
BEGIN SELECT RAISE(ABORT, 'a plan version cannot be deleted'); END;

CREATE TABLE drafts (
    version INTEGER PRIMARY KEY REFERENCES versions,
    legs BLOB NOT NULL
) STRICT;

-- The timeline: what was driven, followed by the plan in force.
CREATE TABLE legs (
    id INTEGER PRIMARY KEY,
    version INTEGER NOT NULL REFERENCES versions,
    shift INTEGER NOT NULL,
    truck TEXT NOT NULL,
    kind TEXT NOT NULL,
    task TEXT REFERENCES tasks,
    origin TEXT NOT NULL,
    destination TEXT NOT NULL,
    starts INTEGER NOT NULL,
    ends INTEGER NOT NULL,
    metres INTEGER NOT NULL,
    late INTEGER NOT NULL,
    outcome TEXT NOT NULL DEFAULT ''
) STRICT;
CREATE INDEX legs_by_start ON legs (starts);
CREATE INDEX legs_by_truck ON legs (truck, starts);
CREATE INDEX legs_by_task ON legs (task, starts, outcome) WHERE task IS NOT NULL;

CREATE TABLE outages (
    id INTEGER PRIMARY KEY,
    truck TEXT NOT NULL,
    starts INTEGER NOT NULL,
    ends INTEGER NOT NULL,
    position TEXT NOT NULL
) STRICT;

CREATE TABLE publications (
    version INTEGER NOT NULL REFERENCES versions,
    shift INTEGER NOT NULL,
    -- The file that awaits the print command, or '' if none does.
    to_print TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    error TEXT NOT NULL,
    PRIMARY KEY (shift, version)
) STRICT, WITHOUT ROWID;

-- Files that must not be applied twice.
CREATE TABLE receipts (token TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

CREATE TABLE audit (
    id INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    detail TEXT NOT NULL
) STRICT;
