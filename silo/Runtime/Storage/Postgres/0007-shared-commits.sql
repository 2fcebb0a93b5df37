-- An entity's search words, each after a space, so that a list can test a row without a join.
ALTER TABLE entities ADD COLUMN words text COLLATE "C";
UPDATE entities SET words = found.words
FROM (
  SELECT entity_id, string_agg(' ' || substr(tag, 6), '') AS words FROM tags WHERE tag LIKE 'word:%' GROUP BY entity_id
) found
WHERE id = found.entity_id;

CREATE INDEX entities_by_status ON entities (kind, (state ->> 'status'), created_at, id)
WHERE kind = 'org' OR kind = 'agr' OR kind = 'rel' OR kind = 'fac' OR kind = 'ivc';
CREATE INDEX tenants_by_flow ON entities ((state ->> 'flow'), created_at, id) WHERE kind = 'org';
CREATE INDEX events_by_time ON events (at);

-- Without these the planner takes every filter on the state for a rare one, and sorts all that it matches.
CREATE STATISTICS entities_by_filter (mcv)
ON kind, (state ->> 'status'), (state ->> 'tenantKind'), (state ->> 'flow') FROM entities;
ANALYZE entities;

-- Returns the entity's new version or, having stored nothing, the negative position of a claim that another holds.
-- It finds every row by its key, so one plan serves all calls. Left to itself, the planner would copy the envelope
-- into a new plan for each statement, and would read the whole of a table that it takes for small.
CREATE OR REPLACE FUNCTION commit_envelope(subject text, expected integer, envelope jsonb) RETURNS integer
LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET jit = off
SET enable_seqscan = off SET enable_hashjoin = off SET enable_mergejoin = off SET enable_material = off AS $$
DECLARE
  own jsonb := envelope -> 'entity';
  created jsonb := envelope -> 'created';
  updated jsonb := coalesce(envelope -> 'updated', '[]');
  wanted jsonb := envelope -> 'claims';
  won text[];
  lost integer;
  changed integer;
  gone jsonb;
BEGIN
  -- Claims go first and in order of name, so that two commits which want the same names cannot deadlock.
  IF wanted <> '[]' THEN
    WITH inserted AS (
      INSERT INTO claims (name, owner_id)
      SELECT item ->> 'name', item ->> 'ownerId' FROM jsonb_array_elements(wanted) item
      ORDER BY (item ->> 'name') COLLATE "C"
      ON CONFLICT DO NOTHING RETURNING name
    )
    SELECT coalesce(array_agg(name), '{}') INTO won FROM inserted;

    IF cardinality(won) < jsonb_array_length(wanted) THEN
      SELECT min(place) INTO lost FROM jsonb_array_elements(wanted) WITH ORDINALITY AS list (item, place)
      WHERE item ->> 'ownerId' IS DISTINCT FROM (SELECT owner_id FROM claims WHERE name = item ->> 'name');
    END IF;

    IF lost IS NOT NULL THEN
      DELETE FROM claims WHERE name = ANY (won);
      RETURN -lost;
    END IF;
  END IF;

  IF own IS NULL THEN
    DELETE FROM entities WHERE id = subject AND version = expected;
    IF NOT FOUND THEN
      RAISE EXCEPTION 'The entity was changed by another activation.' USING ERRCODE = 'serialization_failure';
    END IF;
  ELSIF expected IS NULL THEN
    created := created || own;
  ELSE
    updated := updated || (own || jsonb_build_object('version', expected));
  END IF;

  IF updated <> '[]' THEN
    UPDATE entities
    SET version = version + 1, tenant_id = item ->> 'tenantId', due_at = item ->> 'dueAt', words = item ->> 'words',
      state = item -> 'state'
    FROM jsonb_array_elements(updated) item
    WHERE id = item ->> 'id' AND version = (item ->> 'version')::integer;

    GET DIAGNOSTICS changed = ROW_COUNT;
    IF changed < jsonb_array_length(updated) THEN
      RAISE EXCEPTION 'The entity was changed by another activation.' USING ERRCODE = 'serialization_failure';
    END IF;
  END IF;

  IF created <> '[]' THEN
    INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, words, state)
    SELECT item ->> 'id', left(item ->> 'id', 3), 1, item ->> 'tenantId', item ->> 'createdAt', item ->> 'dueAt',
      item ->> 'words', item -> 'state'
    FROM jsonb_array_elements(created) item;
  END IF;

  FOR gone IN SELECT jsonb_array_elements(envelope -> 'releases') LOOP
    DELETE FROM claims WHERE name = gone ->> 'name' AND owner_id = gone ->> 'ownerId';
  END LOOP;

  FOR gone IN SELECT jsonb_array_elements(envelope -> 'untags') LOOP
    DELETE FROM tags
    WHERE kind = gone ->> 'kind' AND tag = gone ->> 'tag' AND created_at = gone ->> 'createdAt'
      AND entity_id = gone ->> 'entityId';
  END LOOP;

  IF envelope -> 'tags' <> '[]' THEN
    INSERT INTO tags (kind, tag, created_at, entity_id)
    SELECT item ->> 'kind', item ->> 'tag', item ->> 'createdAt', item ->> 'entityId'
    FROM jsonb_array_elements(envelope -> 'tags') item;
  END IF;

  IF envelope -> 'events' <> '[]' THEN
    WITH raised AS (
      SELECT nextval('events_seq_seq') AS seq, item -> 'body' AS body, item ->> 'at' AS at,
        (item ->> 'partition')::integer AS part
      FROM jsonb_array_elements(envelope -> 'events') item
    ), stored AS (
      INSERT INTO events (seq, id, type, subject_id, tenant_id, user_id, at, body)
      SELECT seq, body ->> 'eventId', body ->> 'type', body ->> 'subjectId', body ->> 'orgId', body ->> 'userId', at,
        body
      FROM raised
    )
    INSERT INTO outbox (event_id, part, seq) SELECT body ->> 'eventId', part, seq FROM raised;
  END IF;

  IF envelope -> 'handled' <> '[]' THEN
    DELETE FROM outbox WHERE event_id = ANY (ARRAY(SELECT jsonb_array_elements_text(envelope -> 'handled')));
  END IF;

  IF envelope -> 'counts' <> '[]' THEN
    INSERT INTO counters (tenant_id, day, name, writer_id, amount)
    SELECT item ->> 'tenantId', item ->> 'day', item ->> 'name', subject, (item ->> 'amount')::bigint
    FROM jsonb_array_elements(envelope -> 'counts') item
    ON CONFLICT (tenant_id, day, name, writer_id) DO UPDATE SET amount = counters.amount + excluded.amount;
  END IF;

  RETURN coalesce(expected, 0) + 1;
END
$$;
