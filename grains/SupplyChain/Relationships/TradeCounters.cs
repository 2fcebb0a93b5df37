using ActorPlatform.Grains.Onboarding.Kyc;
using ActorPlatform.Grains.SupplyChain.Invoices;
using ActorPlatform.Grains.Tenancy.Dashboards;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.SupplyChain.Relationships;

/// <summary>
/// What buyers' and suppliers' events add to the counters of the platform, of each party and of the pair.
/// </summary>
public sealed class TradeCounters : ICounters, IDashboardFigures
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

    public IEnumerable<Count> For(AuditEvent stored, DomainEvent raised)
    {
        // An event of a pair is raised once for each party. The buyer's copy also counts for the platform and the pair.
        string[] Watchers(string buyerId, params string[] pairId) =>
            stored.OrgId == buyerId ? [buyerId, Ids.Platform, .. pairId] : [stored.OrgId!];

        switch (raised)
        {
            case RelationshipEvent step and (SupplierInvited or SupplierOpened or SupplierRegistered):
                return Add(Watchers(step.BuyerId), stored.Type);
            case RelationshipActivated step:
                return
                [
                    .. Add(Watchers(step.BuyerId), stored.Type),
                    .. Add(Watchers(step.BuyerId), Seconds, step.Seconds),
                ];
            case InvoiceEvent step and (InvoiceSubmitted or InvoiceRejected or InvoicePaid):
                return Add(Watchers(step.BuyerId, step.RelationshipId), stored.Type);
            case InvoiceApproved step:
                var watchers = Watchers(step.BuyerId, step.RelationshipId);
                return
                [
                    .. Add(watchers, stored.Type),
                    .. Add(watchers.Except([Ids.Platform]), Value + step.Currency, (long)(step.Amount * Thousandths)),
                ];
            case TenantCreated { Trading: { } side }:
                return Add([Ids.Platform], $"{Level}{side.Text()}:1");
            case AccessLevelChanged(var side, var from, var to):
                return
                [
                    .. Add([Ids.Platform], $"{Level}{side.Text()}:{to}"),
                    .. Add([Ids.Platform], $"{Level}{side.Text()}:{from}", -1),
                ];
            case DocumentMarked:
                return Add([Ids.Platform], stored.Type);
            default:
                return [];
        }
    }

    public Dashboard AddTo(Dashboard dashboard, CounterValues counters, Caller caller) =>
        dashboard with
        {
            Trade = FiguresOf(counters.Totals()),
        };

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
    private static TradeFigures? FiguresOf(Dictionary<string, long> totals)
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

    private static IEnumerable<Count> Add(IEnumerable<string> ids, string name, long amount = 1) =>
        ids.Select(id => new Count(id, "", name, amount));
}
