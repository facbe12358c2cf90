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

-- A container's order, in boxes, may name the haulier that it is hired out to.
CREATE INDEX tasks_hired ON tasks (deadline) WHERE instr(boxes, '"hire"');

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

-- What a search looks in: the task's texts, folded, one to a line.
ALTER TABLE tasks ADD COLUMN search TEXT NOT NULL DEFAULT '';
UPDATE tasks SET search = drayd_search_text(id, container, note, details);

-- 'done' or 'cancelled' once time alone can no longer change the task's state, so that a list need not judge it.
-- Writing the task clears it, as does each trigger below.
ALTER TABLE tasks ADD COLUMN settled TEXT NOT NULL DEFAULT '';
CREATE INDEX tasks_by_settled ON tasks (settled, deadline, id, undone);

CREATE TRIGGER cancelling_unsettles AFTER UPDATE OF cancelled ON tasks WHEN old.settled != ''
BEGIN UPDATE tasks SET settled = '' WHERE id = new.id; END;
-- A retraction names no task, and may itself be retracted.
CREATE TRIGGER a_fact_unsettles AFTER INSERT ON facts
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id = coalesce(
    nullif(new.task, ''),
    (SELECT nullif(task, '') FROM facts WHERE id = new.retracts),
    (SELECT f.task FROM facts r JOIN facts f ON f.id = r.retracts WHERE r.id = new.retracts)); END;
CREATE TRIGGER rereading_unsettles AFTER UPDATE ON facts
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id IN (old.task, new.task); END;
CREATE TRIGGER a_new_leg_unsettles AFTER INSERT ON legs WHEN new.task IS NOT NULL
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id = new.task; END;
CREATE TRIGGER a_dropped_leg_unsettles AFTER DELETE ON legs WHEN old.task IS NOT NULL
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id = old.task; END;
CREATE TRIGGER a_seal_unsettles AFTER INSERT ON seals
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id = (SELECT task FROM legs WHERE id = new.leg); END;
CREATE TRIGGER unsealing_unsettles AFTER UPDATE OF sealed_until ON state WHEN new.sealed_until < old.sealed_until
BEGIN UPDATE tasks SET settled = '' WHERE settled != '' AND id IN (SELECT task FROM legs WHERE starts >= new.sealed_until); END;

-- Only settled tasks are indexed, so that an import does not wait for it. A row may be out of date: it only says where to look.
CREATE VIRTUAL TABLE search_index USING fts5 (task UNINDEXED, text, tokenize = 'trigram case_sensitive 1', columnsize = 0);
ALTER TABLE tasks ADD COLUMN indexed INTEGER NOT NULL DEFAULT 0;
CREATE INDEX tasks_to_index ON tasks (id) WHERE settled != '' AND NOT indexed;

CREATE INDEX audit_by_subject ON audit (subject);
