-- Cases and invoices are matched with each other by tags that only their grains can work out. Making them due has the
-- sweeper wake each one to store its tags.
UPDATE entities SET due_at = created_at WHERE kind IN ('kyc', 'ivc');
