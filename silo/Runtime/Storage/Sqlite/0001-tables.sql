-- Times are fixed-width ISO 8601 text in UTC.
CREATE TABLE entities (
  id text NOT NULL PRIMARY KEY,
  kind text NOT NULL,
  version integer NOT NULL,
  tenant_id text,
  created_at text NOT NULL,
  due_at text,
  state text NOT NULL
);
CREATE INDEX entities_by_age ON entities (kind, created_at, id);
CREATE INDEX entities_by_tenant ON entities (tenant_id, kind, created_at, id) WHERE tenant_id IS NOT NULL;
CREATE INDEX entities_by_due ON entities (kind, due_at, id) WHERE due_at IS NOT NULL;
CREATE INDEX cases_by_status ON entities (state ->> 'status', created_at, id) WHERE kind = 'kyc';
CREATE INDEX cases_by_rank ON entities (state ->> 'status', state ->> 'queueRank', id) WHERE kind = 'kyc';
CREATE INDEX mail_by_status ON entities (state ->> 'status', created_at, id) WHERE kind = 'eml';
CREATE INDEX tenants_by_name ON entities (state ->> 'tenantKind', state ->> 'name', id) WHERE kind = 'org';

CREATE TABLE claims (name text NOT NULL PRIMARY KEY, owner_id text NOT NULL) WITHOUT ROWID;

CREATE TABLE tags (
  kind text NOT NULL,
  tag text NOT NULL,
  created_at text NOT NULL,
  entity_id text NOT NULL,
  PRIMARY KEY (kind, tag, created_at, entity_id)
) WITHOUT ROWID;

CREATE TABLE events (
  seq integer PRIMARY KEY AUTOINCREMENT,
  id text NOT NULL,
  type text NOT NULL,
  subject_id text NOT NULL,
  tenant_id text,
  user_id text,
  at text NOT NULL,
  body text NOT NULL
);
CREATE INDEX events_by_subject ON events (subject_id, seq);
CREATE INDEX events_by_type ON events (type, seq);
CREATE INDEX events_by_tenant ON events (tenant_id, seq) WHERE tenant_id IS NOT NULL;
CREATE INDEX events_by_user ON events (user_id, seq) WHERE user_id IS NOT NULL;

CREATE TABLE outbox (event_id text NOT NULL PRIMARY KEY, part integer NOT NULL, seq integer NOT NULL) WITHOUT ROWID;
CREATE INDEX outbox_in_order ON outbox (part, seq);

-- Each writer has its own rows, so that the partitions of the stream never wait for one another.
CREATE TABLE counters (
  tenant_id text NOT NULL,
  day text NOT NULL,
  name text NOT NULL,
  writer_id text NOT NULL,
  amount integer NOT NULL,
  PRIMARY KEY (tenant_id, day, name, writer_id)
) WITHOUT ROWID;

CREATE TABLE keys (purpose text NOT NULL, version integer NOT NULL, wrapped blob NOT NULL, PRIMARY KEY (purpose, version));

CREATE TABLE reminders (
  service_id text NOT NULL,
  grain_id text NOT NULL,
  name text NOT NULL,
  start_time text NOT NULL,
  period integer NOT NULL,
  grain_hash integer NOT NULL,
  version integer NOT NULL,
  PRIMARY KEY (service_id, grain_id, name)
);

-- Orleans' ADO.NET providers read their SQL from this table.
CREATE TABLE OrleansQuery (QueryKey text NOT NULL PRIMARY KEY, QueryText text NOT NULL);
