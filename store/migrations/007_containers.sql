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
