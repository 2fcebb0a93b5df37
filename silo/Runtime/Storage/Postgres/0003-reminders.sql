CREATE VIEW reminder_rows AS
SELECT grain_id AS GrainId, name AS ReminderName, start_time AS StartTime, period AS Period, version AS Version,
  service_id, grain_hash
FROM reminders;

INSERT INTO OrleansQuery (QueryKey, QueryText) VALUES
('ReadReminderRowsKey', 'SELECT * FROM reminder_rows WHERE service_id = @ServiceId AND GrainId = @GrainId'),
('ReadReminderRowKey', '
  SELECT * FROM reminder_rows WHERE service_id = @ServiceId AND GrainId = @GrainId AND ReminderName = @ReminderName'),
('ReadRangeRows1Key', '
  SELECT * FROM reminder_rows WHERE service_id = @ServiceId AND grain_hash > @BeginHash AND grain_hash <= @EndHash'),
('ReadRangeRows2Key', '
  SELECT * FROM reminder_rows WHERE service_id = @ServiceId AND (grain_hash > @BeginHash OR grain_hash <= @EndHash)'),
('UpsertReminderRowKey', '
  INSERT INTO reminders VALUES (@ServiceId, @GrainId, @ReminderName, @StartTime, @Period, @GrainHash, 1)
  ON CONFLICT (service_id, grain_id, name) DO UPDATE
  SET start_time = excluded.start_time, period = excluded.period, version = reminders.version + 1
  RETURNING version AS Version'),
('DeleteReminderRowKey', '
  WITH deleted AS (
    DELETE FROM reminders
    WHERE service_id = @ServiceId AND grain_id = @GrainId AND name = @ReminderName AND version = @Version RETURNING 1
  )
  SELECT count(*) > 0 FROM deleted'),
('DeleteReminderRowsKey', 'DELETE FROM reminders WHERE service_id = @ServiceId');
