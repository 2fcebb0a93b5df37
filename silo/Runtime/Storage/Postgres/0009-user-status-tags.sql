-- The directory finds a tenant's active people by this tag.
INSERT INTO tags (kind, tag, created_at, entity_id)
SELECT kind, 'status:' || tenant_id || ':' || (state ->> 'status'), created_at, id
FROM entities
WHERE kind = 'usr' AND state ->> 'status' IN ('ACTIVE', 'DISABLED');
