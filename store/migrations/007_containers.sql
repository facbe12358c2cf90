-- Of a move's facts about one step, the latest to happen stands, unless one was entered to correct those before it.
-- Until now every fact was.
ALTER TABLE facts ADD COLUMN corrects INTEGER NOT NULL DEFAULT 1;

DROP VIEW timeline;
CREATE VIEW timeline AS
SELECT *, coalesce((
    SELECT kind FROM standing_facts f WHERE leg = legs.id AND kind IN ('done', 'failed')
    AND NOT EXISTS (SELECT 1 FROM standing_facts WHERE leg = legs.id AND kind IN ('done', 'failed') AND corrects AND id > f.id)
    ORDER BY iif(happened, happened, entered) DESC, kind LIMIT 1
), '') AS outcome
FROM legs;

-- A leg and a fact name their container: J1.2 is box 2 of task J1. Those that are stored already are named after this script.
ALTER TABLE legs ADD COLUMN box INTEGER NOT NULL DEFAULT 0;
ALTER TABLE facts ADD COLUMN box INTEGER NOT NULL DEFAULT 0;
ALTER TABLE facts ADD COLUMN number TEXT NOT NULL DEFAULT '';
CREATE INDEX facts_by_number ON facts (number) WHERE number != '';
ALTER TABLE tasks ADD COLUMN boxes TEXT NOT NULL DEFAULT '';
ALTER TABLE past_orders ADD COLUMN boxes TEXT NOT NULL DEFAULT '';

-- A report that could be of several moves keeps what it named, and the latest version by then, so that it can be read again.
ALTER TABLE facts ADD COLUMN subject TEXT NOT NULL DEFAULT '';
ALTER TABLE facts ADD COLUMN version INTEGER NOT NULL DEFAULT 0;
ALTER TABLE facts ADD COLUMN any_truck INTEGER NOT NULL DEFAULT 0;

CREATE INDEX tasks_listing_numbers ON tasks (container) WHERE length(container) > 11;

-- The containers that a sheet had, and has no longer. Its driver may have taken one all the same.
CREATE TABLE taken_off (
    shift INTEGER NOT NULL,
    truck TEXT NOT NULL,
    task TEXT NOT NULL,
    box INTEGER NOT NULL,
    PRIMARY KEY (shift, truck, task, box)
) STRICT, WITHOUT ROWID;

-- What a report said never changes. Which move it is taken to be about may.
DROP TRIGGER facts_never_change;
CREATE TRIGGER facts_never_change BEFORE UPDATE OF id, entered, kind, happened, place, behind, number, retracts ON facts
BEGIN SELECT RAISE(ABORT, 'a fact cannot change'); END;
