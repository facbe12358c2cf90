-- A trip's stop on the way and its own handling times, in JSON. It is null for one that goes straight, at the terminals' times.
ALTER TABLE tasks ADD COLUMN shape TEXT;
ALTER TABLE past_orders ADD COLUMN shape TEXT;
ALTER TABLE legs ADD COLUMN shape TEXT;

ALTER TABLE tasks ADD COLUMN via_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE tasks ADD COLUMN arrive_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE tasks ADD COLUMN no_deadline INTEGER NOT NULL DEFAULT 0;
ALTER TABLE past_orders ADD COLUMN via_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE past_orders ADD COLUMN arrive_by INTEGER NOT NULL DEFAULT 0;
ALTER TABLE past_orders ADD COLUMN no_deadline INTEGER NOT NULL DEFAULT 0;

-- An arrival may say what the truck has come for, since a round trip comes to one place twice.
ALTER TABLE facts ADD COLUMN purpose TEXT NOT NULL DEFAULT '';

DROP TRIGGER facts_never_change;
CREATE TRIGGER facts_never_change BEFORE UPDATE OF id, entered, kind, happened, place, behind, number, retracts, shift, tap, obstacle, remark, purpose ON facts
BEGIN SELECT RAISE(ABORT, 'a fact cannot change'); END;

-- The customers that dispatchers have added beside those of the terminals file, each in JSON.
CREATE TABLE places (
    code TEXT PRIMARY KEY,
    place TEXT NOT NULL
) STRICT;
