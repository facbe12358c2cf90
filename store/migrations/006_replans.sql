ALTER TABLE tasks ADD COLUMN late_ok TEXT NOT NULL DEFAULT '';

-- The tasks with a container that was taken off a driver's sheet, and put on no other.
CREATE TABLE recalled (task TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- When the last replan expected a leg to end, if it left the leg on its sheet though the truck was behind.
ALTER TABLE legs ADD COLUMN allowed_end INTEGER NOT NULL DEFAULT 0;
