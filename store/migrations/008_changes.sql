-- A change has the id of its first line in the log. effects is gzipped JSON: what undo needs to take it back.
CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    undoes INTEGER NOT NULL,
    undone_by INTEGER NOT NULL DEFAULT 0,
    effects BLOB
) STRICT;
CREATE INDEX changes_undone ON changes (id) WHERE undone_by != 0;
CREATE VIEW undone AS SELECT id FROM changes WHERE undone_by != 0;

-- The orders, containers, trucks and gates that each change has touched.
CREATE TABLE touches (
    name TEXT NOT NULL,
    change INTEGER NOT NULL,
    kind TEXT NOT NULL,
    box INTEGER NOT NULL,
    PRIMARY KEY (name, change, kind, box)
) STRICT, WITHOUT ROWID;

-- message is detail in no language yet.
ALTER TABLE audit ADD COLUMN change INTEGER NOT NULL DEFAULT 0;
ALTER TABLE audit ADD COLUMN via TEXT NOT NULL DEFAULT '';
ALTER TABLE audit ADD COLUMN message TEXT NOT NULL DEFAULT '';
ALTER TABLE troubles ADD COLUMN message TEXT NOT NULL DEFAULT '';

-- These count for nothing while their change is undone.
ALTER TABLE past_orders ADD COLUMN change INTEGER NOT NULL DEFAULT 0;
ALTER TABLE receipts ADD COLUMN change INTEGER NOT NULL DEFAULT 0;

-- A retraction can itself be taken back.
DROP VIEW standing_facts;
CREATE VIEW standing_facts AS
SELECT * FROM facts f WHERE retracts IS NULL
AND NOT EXISTS (SELECT 1 FROM facts r WHERE r.retracts = f.id AND NOT EXISTS (SELECT 1 FROM facts WHERE retracts = r.id));

-- A task whose adding is undone is cancelled, and is seen only for as long as a leg or a report has it.
ALTER TABLE tasks ADD COLUMN undone INTEGER NOT NULL DEFAULT 0;
DROP VIEW orders;
CREATE VIEW orders AS
SELECT *, (SELECT count(*) FROM standing_facts WHERE task = tasks.id AND leg = 0 AND kind = 'done') AS moved_outside
FROM tasks WHERE NOT undone OR EXISTS (SELECT 1 FROM legs WHERE task = tasks.id) OR EXISTS (SELECT 1 FROM standing_facts WHERE task = tasks.id);

-- The task as a file last had it, in JSON, if it has since been edited by hand.
ALTER TABLE tasks ADD COLUMN imported TEXT NOT NULL DEFAULT '';

-- An undo may bring an earlier revision back, but no number is given to two states.
ALTER TABLE state ADD COLUMN revisions INTEGER NOT NULL DEFAULT 0;
UPDATE state SET revisions = revision;

-- The first answer to each request that had a key. body is gzipped, and null once it is forgotten.
CREATE TABLE answers (
    key TEXT PRIMARY KEY,
    digest TEXT NOT NULL,
    at INTEGER NOT NULL,
    body BLOB
) STRICT;
CREATE INDEX answers_kept ON answers (at) WHERE body IS NOT NULL;
