using System.Globalization;

namespace ActorPlatform.Grains.Relationships;

/// <summary>
/// What buyers' and suppliers' events add to the counters of the platform, of each party and of the pair.
/// </summary>
public static class TradeCounters
{
    public static readonly IReadOnlyList<(string Stage, string EventType)> Funnel =
    [
        ("INVITED", EventTypes.SupplierInvited),
        ("OPENED", EventTypes.SupplierOpened),
        ("REGISTERED", EventTypes.SupplierRegistered),
        ("COMPLETED", EventTypes.RelationshipActivated),
    ];

    private const string Seconds = "completion-seconds";
    private const string Value = "value:";
    private const string Level = "level:";
    private const decimal Thousandths = 1000;

    public static IEnumerable<Count> Of(AuditEvent e)
    {
        // An event of a pair is raised once for each party. The buyer's copy also counts for the platform and the pair.
        string[] Watchers(params string[] more) =>
            e.OrgId == e.Data["buyerId"] ? [e.OrgId, Ids.Platform, .. more] : [e.OrgId!];
        IEnumerable<Count> Add(string[] ids, string name, long amount = 1) =>
            ids.Select(id => new Count(id, "", name, amount));
        long Number(string name, decimal scale = 1) =>
            (long)(decimal.Parse(e.Data[name], CultureInfo.InvariantCulture) * scale);

        return e.Type switch
        {
            EventTypes.SupplierInvited or EventTypes.SupplierOpened or EventTypes.SupplierRegistered => Add(
                Watchers(),
                e.Type
            ),
            EventTypes.RelationshipActivated => Add(Watchers(), e.Type)
                .Concat(Add(Watchers(), Seconds, Number("seconds"))),
            EventTypes.InvoiceSubmitted or EventTypes.InvoiceRejected or EventTypes.InvoicePaid => Add(
                Watchers(e.Data["relationshipId"]),
                e.Type
            ),
            EventTypes.InvoiceApproved => Add(Watchers(e.Data["relationshipId"]), e.Type)
                .Concat(
                    Add(
                        [.. Watchers(e.Data["relationshipId"]).Except([Ids.Platform])],
                        Value + e.Data["currency"],
                        Number("amount", Thousandths)
                    )
                ),
            EventTypes.TenantCreated when e.Data.TryGetValue("trading", out var side) => Add(
                [Ids.Platform],
                $"{Level}{side}:1"
            ),
            EventTypes.AccessLevelChanged => Add([Ids.Platform], $"{Level}{e.Data["trading"]}:{e.Data["level"]}")
                .Concat(Add([Ids.Platform], $"{Level}{e.Data["trading"]}:{e.Data["previousLevel"]}", -1)),
            EventTypes.DocumentReviewed or EventTypes.DocumentVerified or EventTypes.DocumentRejected => Add(
                [Ids.Platform],
                e.Type
            ),
            _ => [],
        };
    }

    /// <summary>
    /// 70 points for the share of decided invoices that were approved, and 30 for verified bank details.
    /// </summary>
    public static Performance PerformanceOf(IEnumerable<Count> counts, bool bankVerified)
    {
        var totals = counts.ToDictionary(count => count.Name, count => count.Amount);
        var (approved, rejected) = (
            totals.GetValueOrDefault(EventTypes.InvoiceApproved),
            totals.GetValueOrDefault(EventTypes.InvoiceRejected)
        );
        int? score =
            approved + rejected == 0
                ? null
                : (int)Math.Round(70m * approved / (approved + rejected), MidpointRounding.AwayFromZero)
                    + (bankVerified ? 30 : 0);
        return new(approved, rejected, ValuesOf(totals), score);
    }

    /// <summary>Null for a scope that has had nothing to do with buyers or suppliers.</summary>
    public static TradeFigures? FiguresOf(IReadOnlyDictionary<string, long> totals)
    {
        List<Figure> Named(params (string Name, string Counter)[] counters) =>
            [.. counters.Select(counter => new Figure(counter.Name, totals.GetValueOrDefault(counter.Counter)))];
        List<Figure> Levels(Trading side) =>
            [
                .. totals
                    .Where(total => total.Key.StartsWith($"{Level}{side.Text()}:", StringComparison.Ordinal))
                    .Select(total => new Figure($"LEVEL_{total.Key.Split(':')[2]}", total.Value))
                    .OrderBy(figure => figure.Name),
            ];

        var completed = totals.GetValueOrDefault(EventTypes.RelationshipActivated);
        var figures = new TradeFigures(
            Named([.. Funnel]),
            completed == 0 ? null : totals[Seconds] / 3600.0 / completed,
            Named(
                ("SUBMITTED", EventTypes.InvoiceSubmitted),
                ("APPROVED", EventTypes.InvoiceApproved),
                ("PAID", EventTypes.InvoicePaid),
                ("REJECTED", EventTypes.InvoiceRejected)
            ),
            ValuesOf(totals)
        )
        {
            BuyersByLevel = Levels(Trading.Buyer),
            SuppliersByLevel = Levels(Trading.Supplier),
            DocumentReviews = Named(
                ("REVIEWED", EventTypes.DocumentReviewed),
                ("VERIFIED", EventTypes.DocumentVerified),
                ("REJECTED", EventTypes.DocumentRejected)
            ),
        };
        return figures.InvitationFunnel.Concat(figures.BuyersByLevel).Any(figure => figure.Value > 0) ? figures : null;
    }

    private static List<Money> ValuesOf(IReadOnlyDictionary<string, long> totals) =>
        [
            .. totals
                .Where(total => total.Key.StartsWith(Value, StringComparison.Ordinal))
                .Select(total => Money.Of(total.Value / Thousandths, total.Key[Value.Length..]))
                .OrderBy(money => money.Currency),
        ];
}
