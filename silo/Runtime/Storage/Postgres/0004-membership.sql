CREATE TABLE clusters (id text PRIMARY KEY, version integer NOT NULL);

CREATE TABLE silos (
  cluster_id text REFERENCES clusters ON DELETE CASCADE,
  address text,
  port integer,
  generation integer,
  name text NOT NULL,
  host text NOT NULL,
  status integer NOT NULL,
  gateway_port integer,
  suspicions text,
  started_at timestamptz NOT NULL,
  alive_at timestamptz NOT NULL,
  PRIMARY KEY (cluster_id, address, port, generation)
);

CREATE VIEW silo_rows AS
SELECT cluster_id, address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
  suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime
FROM silos;

-- A silo's row changes only in the statement that wins the cluster's next version. Status 6 is "dead".
INSERT INTO OrleansQuery (QueryKey, QueryText) VALUES
('InsertMembershipVersionKey', '
  WITH added AS (INSERT INTO clusters VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING 1)
  SELECT count(*) > 0 FROM added'),
('InsertMembershipKey', '
  WITH turn AS (
    UPDATE clusters SET version = version + 1
    WHERE id = @DeploymentId AND version = @Version AND NOT EXISTS (
      SELECT FROM silos WHERE (cluster_id, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
    RETURNING id
  ), added AS (
    INSERT INTO silos
    SELECT id, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, NULL, @StartTime, @IAmAliveTime
    FROM turn RETURNING 1
  )
  SELECT count(*) > 0 FROM added'),
('UpdateMembershipKey', '
  WITH turn AS (
    UPDATE clusters SET version = version + 1
    WHERE id = @DeploymentId AND version = @Version AND EXISTS (
      SELECT FROM silos WHERE (cluster_id, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
    RETURNING id
  ), changed AS (
    UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive_at = greatest(alive_at, @IAmAliveTime)
    FROM turn WHERE (cluster_id, address, port, generation) = (turn.id, @Address, @Port, @Generation)
    RETURNING 1
  )
  SELECT count(*) > 0 FROM changed'),
('UpdateIAmAlivetimeKey', '
  UPDATE silos SET alive_at = greatest(alive_at, @IAmAliveTime)
  WHERE (cluster_id, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation)'),
('MembershipReadAllKey', '
  SELECT s.*, c.version FROM clusters c LEFT JOIN silo_rows s ON s.cluster_id = c.id WHERE c.id = @DeploymentId'),
('MembershipReadRowKey', '
  SELECT s.*, c.version FROM clusters c
  LEFT JOIN silo_rows s ON (s.cluster_id, s.address, s.port, s.generation) = (c.id, @Address, @Port, @Generation)
  WHERE c.id = @DeploymentId'),
('GatewaysQueryKey', '
  SELECT address, ProxyPort, generation FROM silo_rows
  WHERE cluster_id = @DeploymentId AND status = @Status AND ProxyPort > 0'),
('DeleteMembershipTableEntriesKey', 'DELETE FROM clusters WHERE id = @DeploymentId'),
('CleanupDefunctSiloEntriesKey', '
  DELETE FROM silos WHERE cluster_id = @DeploymentId AND status = 6 AND alive_at < @IAmAliveTime');
