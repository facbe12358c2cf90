ALTER TABLE tasks ADD COLUMN late_ok TEXT NOT NULL DEFAULT '';

-- How many of a task's containers were taken off drivers' sheets, and put on no other.
CREATE TABLE recalled (task TEXT PRIMARY KEY, containers INTEGER NOT NULL) STRICT, WITHOUT ROWID;

-- When the last replan expected a leg to end, if it left the leg on its sheet though the truck was behind.
ALTER TABLE legs ADD COLUMN allowed_end INTEGER NOT NULL DEFAULT 0;
