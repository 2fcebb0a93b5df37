using ActorPlatform.Grains.Runtime.Events;
using ActorPlatform.Grains.Runtime.Secrets;
using ActorPlatform.Silo.Runtime.Storage;
using Dapper;

namespace ActorPlatform.Silo.Maintenance;

/// <summary>
/// Works out every event's hash again. Each query sees one moment, so the platform can run meanwhile.
/// </summary>
public sealed class TrailCheck(Database database, Keyring keys, TextWriter output)
{
    private const string Limits = """
        This cannot find: the last events of something that has been deleted, such as a sent mail or an old draft;
        events removed together with their subject, or with its state set back to match; a whole database set back to
        an older copy; or anything done by someone who has the master key. A webhook's copy of the events shows those.
        """;

    private long faults;

    /// <summary>Whether the trail is whole.</summary>
    public bool Run()
    {
        using var connection = database.Source.OpenConnection();
        var rows = connection.Query<Row>(
            """
            SELECT v.id, v.type, v.subject_id AS Subject, v.tenant_id AS Tenant, v.user_id AS Person, v.at,
              CAST(v.body AS text) AS Body, e.id AS Holder, e.state ->> 'trail' AS Head
            FROM events v LEFT JOIN entities e ON e.id = v.subject_id ORDER BY v.subject_id, v.seq
            """,
            buffered: false,
            commandTimeout: 0
        );
        var (count, previous, hash) = (0L, default(Row), default(string));
        foreach (var row in Progress.Over(rows, "Checking events", output))
        {
            if (previous?.Subject != row.Subject)
            {
                CheckEnd(previous, hash);
                hash = null;
            }

            (count, previous, hash) = (count + 1, row, Check(row, hash));
        }

        CheckEnd(previous, hash);
        foreach (
            var id in connection.Query<string>(
                "SELECT id FROM entities e WHERE state ->> 'trail' IS NOT NULL AND NOT EXISTS (SELECT 1 FROM "
                    + "events WHERE subject_id = e.id)",
                buffered: false,
                commandTimeout: 0
            )
        )
        {
            Report($"All events of {id} were removed.");
        }

        output.WriteLine($"Events checked: {count}. Faults: {faults}.\n{Limits}");
        return faults == 0;
    }

    private string? Check(Row row, string? previousHash)
    {
        AuditEvent stored;
        try
        {
            stored = Json.Read<AuditEvent>(row.Body);
        }
        catch (System.Text.Json.JsonException)
        {
            Report($"{row.Id} of {row.Subject} was altered, and cannot be read.");
            return null;
        }

        // An address's login throttle is deleted when it is empty, and the next one starts a new chain.
        bool Follows(string? hash) =>
            stored is { Data: not null, Hash: not null }
            && keys.Matches(KeyUse.Audit, stored.Hash, EventChain.Canonical(stored, hash));
        var chained = Follows(previousHash) || (Ids.KindOf(row.Subject) == Kinds.Guard && Follows(null));
        if (
            !chained
            || (row.Id, row.Type, row.Subject, row.Tenant, row.Person, row.At)
                != (stored.EventId, stored.Type, stored.SubjectId, stored.OrgId, stored.UserId, Stamp.Of(stored.At))
        )
        {
            Report($"{row.Id} of {row.Subject} was altered, or the event before it was removed.");
        }

        return stored.Hash;
    }

    private void CheckEnd(Row? last, string? hash)
    {
        if (
            last is { Holder: not null }
            && last.Head != hash
            && !(last.Head is null && Ids.KindOf(last.Subject) == Kinds.Guard)
        )
        {
            Report($"The events of {last.Subject} after {last.Id} were removed, or its state was altered.");
        }
    }

    private void Report(string fault)
    {
        faults++;
        output.WriteLine(fault);
    }

    private sealed record Row
    {
        public string Id { get; init; } = "";

        public string Type { get; init; } = "";

        public string Subject { get; init; } = "";

        public string? Tenant { get; init; }

        public string? Person { get; init; }

        public string At { get; init; } = "";

        public string Body { get; init; } = "";

        public string? Holder { get; init; }

        public string? Head { get; init; }
    }
}
