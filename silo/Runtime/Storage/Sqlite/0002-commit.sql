-- A commit is one insert into this view: a single statement, so its trigger runs whole or not at all.
CREATE VIEW commits (id, version, envelope) AS SELECT NULL, NULL, NULL WHERE false;

CREATE TRIGGER commit_envelope INSTEAD OF INSERT ON commits
BEGIN
  SELECT RAISE(ABORT, 'The entity was changed by another activation.')
  WHERE NEW.version IS NOT (SELECT version FROM entities WHERE id = NEW.id);

  DELETE FROM entities WHERE id = NEW.id AND NEW.envelope -> 'entity' IS NULL;

  INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, state)
  SELECT NEW.id, substr(NEW.id, 1, 3), 1, row ->> 'tenantId', row ->> 'createdAt', row ->> 'dueAt', row -> 'state'
  FROM (SELECT NEW.envelope -> 'entity' AS row) WHERE row IS NOT NULL
  ON CONFLICT (id) DO UPDATE
  SET version = version + 1, tenant_id = excluded.tenant_id, due_at = excluded.due_at, state = excluded.state;

  INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, state)
  SELECT value ->> 'id', substr(value ->> 'id', 1, 3), 1, value ->> 'tenantId', value ->> 'createdAt',
    value ->> 'dueAt', value -> 'state'
  FROM json_each(NEW.envelope, '$.created');

  DELETE FROM claims
  WHERE (name, owner_id) IN (SELECT value ->> 'name', value ->> 'ownerId' FROM json_each(NEW.envelope, '$.releases'));

  INSERT INTO claims (name, owner_id)
  SELECT value ->> 'name', value ->> 'ownerId' FROM json_each(NEW.envelope, '$.claims');

  DELETE FROM tags
  WHERE (kind, tag, created_at, entity_id) IN (
    SELECT value ->> 'kind', value ->> 'tag', value ->> 'createdAt', value ->> 'entityId'
    FROM json_each(NEW.envelope, '$.untags'));

  INSERT INTO tags (kind, tag, created_at, entity_id)
  SELECT value ->> 'kind', value ->> 'tag', value ->> 'createdAt', value ->> 'entityId'
  FROM json_each(NEW.envelope, '$.tags') WHERE true
  ON CONFLICT DO NOTHING;

  -- Only one commit runs at a time, so the next numbers are known before the events take them.
  INSERT INTO outbox (event_id, part, seq)
  SELECT value ->> '$.body.eventId', value ->> 'partition', (SELECT coalesce(max(seq), 0) FROM events) + key + 1
  FROM json_each(NEW.envelope, '$.events');

  INSERT INTO events (seq, id, type, subject_id, tenant_id, user_id, at, body)
  SELECT outbox.seq, outbox.event_id, value ->> '$.body.type', value ->> '$.body.subjectId', value ->> '$.body.orgId',
    value ->> '$.body.userId', value ->> 'at', value -> 'body'
  FROM json_each(NEW.envelope, '$.events') CROSS JOIN outbox ON outbox.event_id = value ->> '$.body.eventId';

  DELETE FROM outbox WHERE event_id IN (SELECT value FROM json_each(NEW.envelope, '$.handled'));

  INSERT INTO counters (tenant_id, day, name, writer_id, amount)
  SELECT value ->> 'tenantId', value ->> 'day', value ->> 'name', NEW.id, value ->> 'amount'
  FROM json_each(NEW.envelope, '$.counts') WHERE true
  ON CONFLICT DO UPDATE SET amount = amount + excluded.amount;
END;

-- The first claim that another owner holds stops the insert, and its position comes back as a negative version.
INSERT INTO OrleansQuery (QueryKey, QueryText) VALUES
('WriteToStorageKey', '
  INSERT INTO commits (id, version, envelope)
  SELECT @GrainIdExtensionString, @GrainStateVersion, CAST(@PayloadBinary AS text)
  WHERE NOT EXISTS (
    SELECT 1 FROM json_each(CAST(@PayloadBinary AS text), ''$.claims'') wanted
    CROSS JOIN claims ON claims.name = wanted.value ->> ''name'' AND claims.owner_id <> wanted.value ->> ''ownerId'');
  SELECT coalesce(-1 - min(wanted.key), coalesce(@GrainStateVersion, 0) + 1) AS NewGrainStateVersion
  FROM json_each(CAST(@PayloadBinary AS text), ''$.claims'') wanted
  CROSS JOIN claims ON claims.name = wanted.value ->> ''name'' AND claims.owner_id <> wanted.value ->> ''ownerId'''),
('ReadFromStorageKey', '
  SELECT CAST(state AS blob) AS PayloadBinary, version AS Version FROM entities WHERE id = @GrainIdExtensionString'),
('ClearStorageKey', 'SELECT NULL -- The provider demands this query. Deleting is a commit, so it is never run.');
