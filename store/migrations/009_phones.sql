-- A driver's report has the shift of the sheet that it was made on, and the phone's name for the tap. A failure may say why.
ALTER TABLE facts ADD COLUMN shift INTEGER NOT NULL DEFAULT 0;
ALTER TABLE facts ADD COLUMN tap TEXT NOT NULL DEFAULT '';
ALTER TABLE facts ADD COLUMN obstacle TEXT NOT NULL DEFAULT '';
ALTER TABLE facts ADD COLUMN remark TEXT NOT NULL DEFAULT '';
CREATE INDEX facts_by_sheet ON facts (shift, truck) WHERE shift != 0;

DROP TRIGGER facts_never_change;
CREATE TRIGGER facts_never_change BEFORE UPDATE OF id, entered, kind, happened, place, behind, number, retracts, shift, tap, obstacle, remark ON facts
BEGIN SELECT RAISE(ABORT, 'a fact cannot change'); END;

-- An undo may overtake its tap, which must then count for nothing.
CREATE TABLE undone_taps (
    shift INTEGER NOT NULL,
    truck TEXT NOT NULL,
    tap TEXT NOT NULL,
    PRIMARY KEY (shift, truck, tap)
) STRICT, WITHOUT ROWID;

-- When each sheet's phone was last heard from, the last version that its driver has seen there, and the last that a dispatcher has told of.
CREATE TABLE phones (
    shift INTEGER NOT NULL,
    truck TEXT NOT NULL,
    heard INTEGER NOT NULL DEFAULT 0,
    seen INTEGER NOT NULL DEFAULT 0,
    told INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (shift, truck)
) STRICT, WITHOUT ROWID;
