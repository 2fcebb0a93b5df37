using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.Kyc;

[StatelessWorker]
[Reentrant]
public sealed class CaseQueueGrain(IQueries queries, Clock clock) : Grain, ICaseQueueGrain
{
    public async Task<Result<Page<CaseSummary>>> List(Caller caller, CaseFilter filter, Paging paging)
    {
        if (Access.Need(caller, Permissions.ReviewCases) is { } denied)
        {
            return denied;
        }

        var input = new Input();
        var sort = input.OptionalChoice<CaseSort>("sort", filter.Sort) ?? CaseSort.Newest;
        var assignee = input.Optional("assignee", filter.Assignee);
        var statuses = (filter.Status ?? "")
            .Split(',')
            .Select(status => input.OptionalChoice<CaseStatus>("status", status)?.Text());
        var query = new Query(Reach.Everything, input.Window(paging))
        {
            Search = input.Optional("q", filter.Q),
            Tag = assignee is null ? null : KycCase.AssigneeTag(assignee == "me" ? caller.User!.UserId : assignee),
            Created = input.Period(filter.From, filter.To),
            OrderField = sort == CaseSort.Priority ? "queueRank" : null,
            Descending = sort == CaseSort.Newest,
        }
            .Where("status", statuses.Distinct())
            .Where("flow", input.Optional("flow", filter.Flow)?.ToLowerInvariant())
            .Where("owner", input.OptionalChoice<CaseOwner>("owner", filter.Owner)?.Text())
            .Where("priority", input.OptionalChoice<Priority>("priority", filter.Priority)?.Text());
        return input.Refusal is { } invalid
            ? invalid
            : (await queries.List<KycCase>(query)).Select(kyc => kyc.Summary(clock.Now));
    }
}
