-- The commit finds every row by its key, so one plan serves all calls. Left to itself, the planner would copy the
-- envelope into a new plan for each statement, and scan an outbox that is full of dead rows.
ALTER FUNCTION commit_envelope SET enable_seqscan = off SET plan_cache_mode = force_generic_plan SET jit = off;
