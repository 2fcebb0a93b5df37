-- An entity's search words, each after a space, so that a list can test a row without a join.
ALTER TABLE entities ADD COLUMN words text;
UPDATE entities SET words = found.words
FROM (
  SELECT entity_id, group_concat(' ' || substr(tag, 6), '') AS words FROM tags WHERE tag LIKE 'word:%' GROUP BY entity_id
) found
WHERE id = found.entity_id;

CREATE INDEX entities_by_status ON entities (kind, state ->> 'status', created_at, id)
WHERE kind = 'org' OR kind = 'agr' OR kind = 'rel' OR kind = 'fac' OR kind = 'ivc';
CREATE INDEX tenants_by_flow ON entities (state ->> 'flow', created_at, id) WHERE kind = 'org';
CREATE INDEX events_by_time ON events (at);

DROP TRIGGER commit_envelope;
CREATE TRIGGER commit_envelope INSTEAD OF INSERT ON commits
BEGIN
  SELECT RAISE(ABORT, 'The entity was changed by another activation.')
  WHERE NEW.version IS NOT (SELECT version FROM entities WHERE id = NEW.id) OR EXISTS (
    SELECT 1 FROM json_each(NEW.envelope, '$.updated') other
    WHERE other.value ->> 'version' IS NOT (SELECT version FROM entities WHERE entities.id = other.value ->> 'id'));

  DELETE FROM entities WHERE id = NEW.id AND NEW.envelope -> 'entity' IS NULL;

  INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, words, state)
  SELECT row ->> 'id', substr(row ->> 'id', 1, 3), 1, row ->> 'tenantId', row ->> 'createdAt', row ->> 'dueAt',
    row ->> 'words', row -> 'state'
  FROM (SELECT NEW.envelope -> 'entity' AS row UNION ALL SELECT value FROM json_each(NEW.envelope, '$.updated'))
  WHERE row IS NOT NULL
  ON CONFLICT (id) DO UPDATE
  SET version = version + 1, tenant_id = excluded.tenant_id, due_at = excluded.due_at, words = excluded.words,
    state = excluded.state;

  INSERT INTO entities (id, kind, version, tenant_id, created_at, due_at, words, state)
  SELECT value ->> 'id', substr(value ->> 'id', 1, 3), 1, value ->> 'tenantId', value ->> 'createdAt',
    value ->> 'dueAt', value ->> 'words', value -> 'state'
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
  FROM json_each(NEW.envelope, '$.tags');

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
