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
