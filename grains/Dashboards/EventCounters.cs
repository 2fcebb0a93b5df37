using System.Globalization;

namespace ActorPlatform.Grains.Dashboards;

/// <summary>
/// What each event adds to the counters of the platform, of the banks that it names, and of its tenant.
/// </summary>
public static class EventCounters
{
    public const string Started = "started";
    public const string Submitted = "submitted";
    public const string DecisionSeconds = "decision-seconds";
    public const string SignIns = "sign-ins";
    public const string Users = "users";
    public const string TenantsOfSize = "tenants:";
    public const string UsageOfSize = "usage:";

    /// <summary>The bands of time to decision, each with the hours that it stays under.</summary>
    public static readonly IReadOnlyList<(string Name, double Hours)> Bands =
    [
        ("UNDER_1_HOUR", 1),
        ("UNDER_1_DAY", 24),
        ("UNDER_3_DAYS", 72),
        ("UNDER_7_DAYS", 168),
        ("LONGER", double.MaxValue),
    ];

    public static string DayOf(DateTime time) => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static IReadOnlyList<Count> Of(IEnumerable<AuditEvent> events) =>
        [
            .. events
                .SelectMany(e => Of(e).Concat(Relationships.TradeCounters.Of(e)))
                .GroupBy(
                    count => count with { Amount = 0 },
                    (counter, counts) => counter with { Amount = counts.Sum(count => count.Amount) }
                ),
        ];

    private static IEnumerable<Count> Of(AuditEvent e) =>
        e.Type switch
        {
            EventTypes.DraftStarted => [new(Ids.Platform, "", Started, 1)],
            EventTypes.SignedIn => new[] { Ids.Platform, e.OrgId! }
                .Distinct()
                .Select(id => new Count(id, DayOf(e.At), SignIns, 1)),
            EventTypes.UserCreated => new[] { Ids.Platform, e.OrgId! }
                .Distinct()
                .Select(id => new Count(id, "", Users, 1)),
            EventTypes.InvitationCancelled when !e.Data.ContainsKey("relationshipId") =>
            [
                new(Ids.Platform, "", Users, -1),
                new(e.OrgId!, "", Users, -1),
            ],
            EventTypes.TenantCreated when e.Data.TryGetValue("size", out var size) =>
            [
                new(Ids.Platform, "", TenantsOfSize + size, 1),
            ],
            EventTypes.QuotaConsumed when e.Data.TryGetValue("size", out var size) =>
            [
                new(
                    Ids.Platform,
                    DayOf(e.At),
                    UsageOfSize + size,
                    long.Parse(e.Data["amount"], CultureInfo.InvariantCulture)
                ),
            ],
            _ when Ids.KindOf(e.SubjectId) == Kinds.Case && e.Data.ContainsKey("status") => OfCase(e),
            _ => [],
        };

    /// <summary>
    /// A case leaves its old status and banks and joins its new ones; when neither changed, the two cancel out.
    /// </summary>
    private static IEnumerable<Count> OfCase(AuditEvent e)
    {
        var watchers = Watchers(e.Data["banks"]);
        var before =
            e.Type == EventTypes.CaseSubmitted
                ? []
                : Watchers(e.Data.GetValueOrDefault("previousBanks", e.Data["banks"]));
        var counts = watchers
            .Select(id => new Count(id, "", e.Data["status"], 1))
            .Concat(
                before.Select(id => new Count(id, "", e.Data.GetValueOrDefault("previousStatus", e.Data["status"]), -1))
            );
        if (e.Type == EventTypes.CaseSubmitted)
        {
            return counts.Concat(watchers.Select(id => new Count(id, DayOf(e.At), Submitted, 1)));
        }

        if (!long.TryParse(e.Data.GetValueOrDefault("seconds"), out var seconds))
        {
            return counts;
        }

        var band = Bands.First(candidate => seconds / 3600.0 < candidate.Hours).Name;
        return counts.Concat(
            watchers.SelectMany(id => new Count[] { new(id, "", DecisionSeconds, seconds), new(id, "", band, 1) })
        );
    }

    private static string[] Watchers(string banks) =>
        [Ids.Platform, .. banks.Split(',', StringSplitOptions.RemoveEmptyEntries)];
}
