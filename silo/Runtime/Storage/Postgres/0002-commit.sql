-- Returns the entity's new version or, having stored nothing, the negative position of a claim that another holds.
CREATE FUNCTION commit_envelope(subject text, expected integer, envelope jsonb) RETURNS integer
LANGUAGE plpgsql AS $$
DECLARE
  own jsonb := envelope -> 'entity';
  won text[];
  lost integer;
  gone jsonb;
BEGIN
  -- Claims go first and in order of name, so that two commits which want the same names cannot deadlock.
  IF envelope -> 'claims' <> '[]' THEN
    WITH wanted AS (
      SELECT item ->> 'name' AS name, item ->> 'ownerId' AS owner_id, place
      FROM jsonb_array_elements(envelope -> 'claims') WITH ORDINALITY AS list (item, place)
    ), inserted AS (
      INSERT INTO claims (name, owner_id) SELECT name, owner_id FROM wanted ORDER BY name
      ON CONFLICT DO NOTHING RETURNING name, owner_id
    )
    SELECT array_agg(inserted.name), min(wanted.place) FILTER (WHERE inserted.name IS NULL) INTO won, lost
    FROM wanted LEFT JOIN inserted USING (name, owner_id);

    IF lost IS NOT NULL THEN
      DELETE FROM claims WHERE name = ANY (won);
      RETURN -lost;
    END IF;
  END IF;

  IF own IS NULL THEN
    DELETE FROM entities WHERE id = subject AND version = expected;
  ELSIF expected IS NULL THEN
    INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, state)
    VALUES (subject, left(subject, 3), 1, own ->> 'tenantId', own ->> 'createdAt', own ->> 'dueAt', own -> 'state')
    ON CONFLICT DO NOTHING;
  ELSE
    UPDATE entities
    SET version = version + 1, tenant_id = own ->> 'tenantId', due_at = own ->> 'dueAt', state = own -> 'state'
    WHERE id = subject AND version = expected;
  END IF;

  IF NOT FOUND THEN
    RAISE EXCEPTION 'The entity was changed by another activation.' USING ERRCODE = 'serialization_failure';
  END IF;

  INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, state)
  SELECT item ->> 'id', left(item ->> 'id', 3), 1, item ->> 'tenantId', item ->> 'createdAt', item ->> 'dueAt',
    item -> 'state'
  FROM jsonb_array_elements(envelope -> 'created') item;

  -- Row by row: the planner cannot see how short these lists are, and a join might scan the whole table.
  FOR gone IN SELECT jsonb_array_elements(envelope -> 'releases') LOOP
    DELETE FROM claims WHERE name = gone ->> 'name' AND owner_id = gone ->> 'ownerId';
  END LOOP;

  FOR gone IN SELECT jsonb_array_elements(envelope -> 'untags') LOOP
    DELETE FROM tags
    WHERE kind = gone ->> 'kind' AND tag = gone ->> 'tag' AND created_at = gone ->> 'createdAt'
      AND entity_id = gone ->> 'entityId';
  END LOOP;

  INSERT INTO tags (kind, tag, created_at, entity_id)
  SELECT item ->> 'kind', item ->> 'tag', item ->> 'createdAt', item ->> 'entityId'
  FROM jsonb_array_elements(envelope -> 'tags') item
  ON CONFLICT DO NOTHING;

  WITH raised AS (
    SELECT item -> 'body' AS body, item ->> 'at' AS at, (item ->> 'partition')::integer AS part, place
    FROM jsonb_array_elements(envelope -> 'events') WITH ORDINALITY AS list (item, place)
  ), stored AS (
    INSERT INTO events (id, type, subject_id, tenant_id, user_id, at, body)
    SELECT body ->> 'eventId', body ->> 'type', body ->> 'subjectId', body ->> 'orgId', body ->> 'userId', at, body
    FROM raised ORDER BY place
    RETURNING id, seq
  )
  INSERT INTO outbox (event_id, part, seq)
  SELECT stored.id, raised.part, stored.seq FROM stored JOIN raised ON stored.id = raised.body ->> 'eventId';

  IF envelope -> 'handled' <> '[]' THEN
    DELETE FROM outbox WHERE event_id = ANY (ARRAY(SELECT jsonb_array_elements_text(envelope -> 'handled')));
  END IF;

  INSERT INTO counters (tenant_id, day, name, writer_id, amount)
  SELECT item ->> 'tenantId', item ->> 'day', item ->> 'name', subject, (item ->> 'amount')::bigint
  FROM jsonb_array_elements(envelope -> 'counts') item
  ON CONFLICT (tenant_id, day, name, writer_id) DO UPDATE SET amount = counters.amount + excluded.amount;

  RETURN coalesce(expected, 0) + 1;
END
$$;

INSERT INTO OrleansQuery (QueryKey, QueryText) VALUES
('WriteToStorageKey', '
  SELECT commit_envelope(@GrainIdExtensionString, @GrainStateVersion, convert_from(@PayloadBinary, ''UTF8'')::jsonb)
  AS NewGrainStateVersion'),
('ReadFromStorageKey', '
  SELECT convert_to(state::text, ''UTF8'') AS PayloadBinary, version AS Version
  FROM entities WHERE id = @GrainIdExtensionString'),
('ClearStorageKey', 'SELECT NULL -- The provider demands this query. Deleting is a commit, so it is never run.');
