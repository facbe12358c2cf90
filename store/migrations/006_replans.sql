ALTER TABLE tasks ADD COLUMN late_ok TEXT NOT NULL DEFAULT '';

-- The tasks with a container that was taken off a driver's sheet, and put on no other.
CREATE TABLE recalled (task TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
