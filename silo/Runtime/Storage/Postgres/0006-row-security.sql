-- These bind the role under which a tenant's lists run, and not the tables' owner.
ALTER TABLE entities ENABLE ROW LEVEL SECURITY;
ALTER TABLE events ENABLE ROW LEVEL SECURITY;
ALTER TABLE counters ENABLE ROW LEVEL SECURITY;

CREATE POLICY own_or_shared ON entities FOR SELECT USING (
  tenant_id = current_setting('platform.tenant', true)
  OR EXISTS (
    SELECT FROM tags
    WHERE tags.kind = entities.kind AND tags.tag = 'shared:' || current_setting('platform.tenant', true)
      AND tags.created_at = entities.created_at AND tags.entity_id = entities.id));

CREATE POLICY own ON events FOR SELECT USING (tenant_id = current_setting('platform.tenant', true));
CREATE POLICY own ON counters FOR SELECT USING (tenant_id = current_setting('platform.tenant', true));
