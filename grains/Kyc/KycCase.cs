using System.Collections.Immutable;
using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Kyc;

public sealed record KycCase : Entity, IKind
{
    public const string Unassigned = "none";
    public const string ContactTakenCode = "contact_email_taken";

    public static readonly Refusal ContactTaken = Refusal.Conflict(
        ContactTakenCode,
        "The contact's email address already belongs to an account. Ask the applicant for another one."
    );

    private static readonly Refusal ReferenceTaken = new(RefusalKind.Unavailable, "try_again", "Please try again.");

    private static readonly Refusal NumberTaken = Refusal
        .Conflict(
            "registration_number_taken",
            "Another application has this registration number. If that is not your company's, tell the platform's team."
        )
        .About(FormField.RegistrationNumber);

    public static string Kind => Kinds.Case;

    public required string Reference { get; init; }

    public required string AffiliateId { get; init; }

    public required string DraftId { get; init; }

    public required string ApplicantEmail { get; init; }

    public required Application Application { get; init; }

    public required string Flow { get; init; }

    public CaseOwner Owner { get; init; }

    public CaseStatus Status { get; init; } = CaseStatus.Pending;

    public Priority Priority { get; init; } = Priority.Normal;

    /// <summary>Sorts the queue by priority, then by age.</summary>
    public string QueueRank { get; init; } = "";

    public Person? Assignee { get; init; }

    public PendingDecision? Pending { get; init; }

    public ImmutableList<TimelineEntry> Timeline { get; init; } = [];

    public string? UnsentReply { get; init; }

    public DateTime? DecidedAt { get; init; }

    /// <summary>
    /// Chosen at approval, which reserves the contact's address for this user so that provisioning cannot fail.
    /// </summary>
    public string? AdminUserId { get; init; }

    public IReadOnlyList<InvitingBuyer>? InvitedBy { get; init; }

    public DateTime? RetainUntil => DecidedAt?.AddYears(7);

    public override DateTime? DueAt => Application.ScanAt;

    public override IEnumerable<Claim> Claims =>
        new Claim?[]
        {
            new($"case:{Reference}", Id, ReferenceTaken),
            Status == CaseStatus.Approved && Owner == CaseOwner.Applicant
                ? new(User.EmailClaim(Application.ContactEmail), AdminUserId!, ContactTaken)
                : null,
            Application.Rules.UniqueRegistrationNumber && Status != CaseStatus.Rejected && RegistrationTag is { } number
                ? new($"{number}:{Flow}", Id, NumberTaken)
                : null,
        }.OfType<Claim>();

    public override IEnumerable<string> Tags =>
        [
            AssigneeTag(Assignee?.UserId ?? Unassigned),
            .. InvitedBy?.Select(buyer => BuyerTag(buyer.BuyerId)) ?? [],
            .. RegistrationTag is { } registration ? [registration] : Array.Empty<string>(),
            .. Tag.Words(
                Reference,
                Application.LegalName,
                ApplicantEmail,
                Application.ContactEmail,
                Application.Form.GetValueOrDefault(FormField.ContactName),
                Application.Form.GetValueOrDefault(FormField.RegistrationNumber)
            ),
        ];

    /// <summary>The same for every way of typing one registration number.</summary>
    public string? RegistrationTag =>
        Application.Form.GetValueOrDefault(FormField.RegistrationNumber) is { } number
            ? Tag.Of(
                "registration",
                $"{Application.Form.GetValueOrDefault(FormField.Country)}:"
                    + string.Concat(number.Where(char.IsLetterOrDigit).Take(100)).ToUpperInvariant()
            )
            : null;

    /// <summary>
    /// Moves on with the evidence and with each proposal, both of which change what a decision means.
    /// </summary>
    public int Revision => Application.Revision + Timeline.Count(entry => entry.Type == EventTypes.DecisionProposed);

    public static string BuyerTag(string buyerId) => Tag.Of("buyer", buyerId);

    public static string AssigneeTag(string userId) => Tag.Of("assignee", userId);

    public KycCase Ranked(Priority priority) =>
        this with
        {
            Priority = priority,
            QueueRank = $"{(int)priority}{Stamp.Of(CreatedAt)}",
        };

    public Submission Submission() => new(Id, AffiliateId, Reference, Status, CreatedAt);

    public CaseAnswer Answer() => new(Id, Status, Pending?.Decision);

    public CaseSummary Summary(DateTime now) =>
        new()
        {
            CaseId = Id,
            Reference = Reference,
            Flow = Flow,
            Owner = Owner,
            Status = Status,
            LegalName = Application.LegalName,
            SubmittedAt = CreatedAt,
            Priority = Priority,
            Overdue =
                CaseRules.IsWithReviewers(Status) && now > CreatedAt.AddHours(Application.Rules.Review.TargetHours),
            Assignee = Assignee,
            PendingDecision = Pending,
            TenantId = TenantId,
            InvitedBy = InvitedBy,
        };

    /// <summary>The applicant sees the steps that concern them, and neither notes nor reviewers' names.</summary>
    public CaseTracker Tracker()
    {
        var visible = Timeline.Select(entry =>
            entry.Type switch
            {
                EventTypes.ClarificationRequested
                or EventTypes.ClarificationAnswered
                or EventTypes.CaseRejected
                or EventTypes.DocumentUploaded => entry with
                {
                    By = null,
                },
                EventTypes.CaseSubmitted
                or EventTypes.ReviewStarted
                or EventTypes.CaseApproved
                or EventTypes.CaseProvisioned => entry with
                {
                    By = null,
                    Message = null,
                },
                _ => null,
            }
        );
        return new(Id, Reference, Status, [.. visible.OfType<TimelineEntry>()])
        {
            LegalName = Application.LegalName,
            SubmittedAt = CreatedAt,
        };
    }
}
