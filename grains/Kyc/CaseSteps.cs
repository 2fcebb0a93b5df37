namespace ActorPlatform.Grains.Kyc;

/// <summary>Who takes a step, and when. An applicant has no name here.</summary>
public sealed record ActorStamp(Person? By, DateTime At);

/// <summary>Every step of a case goes through here, so that its status, timeline and event always agree.</summary>
public static class CaseSteps
{
    private static readonly string[] Internal =
    [
        EventTypes.CaseAssigned,
        EventTypes.CasePrioritised,
        EventTypes.NoteAdded,
        EventTypes.DocumentReviewed,
        EventTypes.DocumentVerified,
        EventTypes.DocumentRejected,
        EventTypes.MarksCleared,
        EventTypes.DecisionProposed,
        EventTypes.DecisionCancelled,
    ];

    public static Change<KycCase> Step(
        this Change<KycCase> change,
        TimelineEntry entry,
        DomainEvent? domainEvent = null
    )
    {
        var before = change.State!;
        var after = before with { Status = entry.Status, Timeline = before.Timeline.Add(entry) };
        var raised = domainEvent ?? DomainEvent.Of(entry.Type);
        var moved = before.Status != after.Status;
        return (change with { State = after }).Raise(
            (Internal.Contains(entry.Type) ? raised.StaffOnly() : raised).With(
                ("flow", after.Flow),
                ("ownerId", after.Owner == CaseOwner.Tenant ? after.TenantId : null),
                ("status", after.Status.Text()),
                ("previousStatus", moved ? before.Status.Text() : null),
                ("banks", string.Join(',', after.Application.BankIds))
            )
        );
    }

    /// <summary>
    /// A tenant reads the events of its case, but is not to learn that it is being looked into.
    /// </summary>
    public static DomainEvent StaffOnly(this DomainEvent domainEvent) => domainEvent with { TenantId = Ids.Platform };

    public static TimelineEntry Entry(this ActorStamp stamp, string type, CaseStatus status, string? message = null) =>
        new(type, status, stamp.At) { By = stamp.By, Message = message };

    public static Change<KycCase> With(this Change<KycCase> change, Func<KycCase, KycCase> update) =>
        change with
        {
            State = update(change.State!),
        };

    /// <summary>A submitted case comes under review when a reviewer first takes it in hand.</summary>
    public static Change<KycCase> Taken(this KycCase kyc, ActorStamp stamp) =>
        kyc.Status == CaseStatus.Submitted
            ? Change.To(kyc).Step(stamp.Entry(EventTypes.ReviewStarted, CaseStatus.UnderReview))
            : Change.To(kyc);

    public static Change<KycCase> CancelPending(this Change<KycCase> change, ActorStamp stamp) =>
        change.State!.Pending is null
            ? change
            : change
                .With(kyc => kyc with { Pending = null })
                .Step(stamp.Entry(EventTypes.DecisionCancelled, change.State.Status));
}
