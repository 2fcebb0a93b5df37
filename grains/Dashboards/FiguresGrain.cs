using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.Dashboards;

[StatelessWorker]
[Reentrant]
public sealed class FiguresGrain(IQueries queries, Clock clock) : Grain, IFiguresGrain
{
    private const int Days = 30;

    public async Task<Result<Dashboard>> View(Caller caller)
    {
        if (Access.Need(caller, Permissions.ReadDashboard) is { } denied)
        {
            return denied;
        }

        var days = Enumerable.Range(1 - Days, Days).Select(back => Count.DayOf(clock.Now.AddDays(back))).ToList();
        var counts = (await queries.Counts(caller.User!.Scope.TenantId, days[0])).ToDictionary(
            count => (count.Day, count.Name),
            count => count.Amount
        );
        long Total(string name) => counts.GetValueOrDefault(("", name));
        List<Figure> Daily(string name) =>
            days.ConvertAll(day => new Figure(day, counts.GetValueOrDefault((day, name))));

        List<Figure> BySize(string prefix) =>
            [
                .. counts
                    .Where(count => count.Key.Name.StartsWith(prefix, StringComparison.Ordinal))
                    .GroupBy(
                        count => count.Key.Name[prefix.Length..],
                        (size, amounts) => new Figure(size, amounts.Sum(amount => amount.Value))
                    )
                    .OrderByDescending(figure => figure.Name),
            ];

        var byStatus = Enum.GetValues<CaseStatus>()
            .Except([CaseStatus.Pending])
            .Select(status => new Figure(status.Text(), Total(status.Text())))
            .ToList();
        var provisioned = Total(CaseStatus.Provisioned.Text());
        var approved = provisioned + Total(CaseStatus.Approved.Text());
        var decided = approved + Total(CaseStatus.Rejected.Text());
        Figure[] started = Access.IsStaff(caller) ? [new("STARTED", Total(CaseCounters.Started))] : [];
        return new Dashboard
        {
            Funnel =
            [
                .. started,
                new("SUBMITTED", byStatus.Sum(figure => figure.Value)),
                new("DECIDED", decided),
                new("APPROVED", approved),
                new("PROVISIONED", provisioned),
            ],
            CasesByStatus = byStatus,
            TimeToDecision = [.. CaseCounters.Bands.Select(band => new Figure(band.Name, Total(band.Name)))],
            MeanHoursToDecision = decided == 0 ? null : Total(CaseCounters.DecisionSeconds) / 3600.0 / decided,
            ApprovalRate = decided == 0 ? null : (double)approved / decided,
            SubmissionsByDay = Daily(CaseCounters.Submitted),
            SignInsByDay = Daily(TenantCounters.SignIns),
            Users = Total(TenantCounters.Users),
            TenantsBySize = BySize(TenantCounters.TenantsOfSize),
            UsageBySize = BySize(TenantCounters.UsageOfSize),
            Trade = Relationships.TradeCounters.FiguresOf(
                counts.Where(count => count.Key.Day == "").ToDictionary(count => count.Key.Name, count => count.Value)
            ),
        };
    }
}
