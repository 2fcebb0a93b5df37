namespace ActorPlatform.Kyc;

public enum Decision
{
    Approve,
    Reject,
    Clarify,
}

public sealed record DecisionRequest(Decision? Decision, string? Notes = null);

public sealed record ClarificationReply(string Message);

/// <summary>A null reviewer puts the case back in the pool.</summary>
public sealed record Assignment(string? ReviewerId);

public sealed record PriorityChange(Priority? Priority);

public sealed record CaseNote(string Text);

public sealed record DocumentReview(DocumentStatus? Status, string? Notes = null);

public sealed record CaseAnswer(string CaseId, CaseStatus Status, Decision? PendingDecision);

/// <summary>The temporary password is in the first answer only.</summary>
public sealed record Provisioning(
    string TenantId,
    string AffiliateId,
    string AdminUserId,
    string Username,
    string? TemporaryPassword
);

public sealed record CaseFilter
{
    /// <summary>One status, or several with commas between.</summary>
    public string? Status { get; init; }

    public string? Flow { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    public string? Q { get; init; }

    public string? Priority { get; init; }

    /// <summary>A reviewer's id, "me" or "none".</summary>
    public string? Assignee { get; init; }

    public string? Owner { get; init; }

    /// <summary>The tenant whose own case it is, or one of its users.</summary>
    public string? OrgId { get; init; }

    public string? UserId { get; init; }

    /// <summary>A buyer that has invited the applicant.</summary>
    public string? BuyerId { get; init; }

    public string? Sort { get; init; }
}

public enum CaseSort
{
    Newest,
    Oldest,
    Priority,
}
