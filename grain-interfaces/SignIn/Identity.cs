namespace ActorPlatform.SignIn;

/// <summary>A signed-in user, with what they may do at this moment.</summary>
public sealed record Identity
{
    public required string UserId { get; init; }

    /// <summary>True for an API key, whose id then stands for the user's and which has no session or address.</summary>
    public bool IsKey { get; init; }

    /// <summary>For a platform key that replaces another, the first key of that line.</summary>
    public string? OriginalKeyId { get; init; }

    public required string SessionId { get; init; }

    public required string Email { get; init; }

    public required string FullName { get; init; }

    public required string UserType { get; init; }

    public required IReadOnlyList<string> Roles { get; init; }

    public required IReadOnlyList<string> Permissions { get; init; }

    /// <summary>Whether the person has used a mailed code or link, or their organisation's single sign-on.</summary>
    public bool MailboxConfirmed { get; init; }

    /// <summary>The roles that no confirmed person has given or confirmed.</summary>
    public IReadOnlyList<string> UnconfirmedRoles { get; init; } = [];

    /// <summary>
    /// The permissions with which the user cannot yet approve, sign or vouch for others, for want of one of those two
    /// confirmations.
    /// </summary>
    public IReadOnlyList<string> UnconfirmedPermissions { get; init; } = [];

    public required Scope Scope { get; init; }

    public required Onboarding Onboarding { get; init; }

    /// <summary>The draft of the tenant's own KYC case, for a user who may fill it in.</summary>
    public string? DraftId { get; init; }

    /// <summary>Whether the tenant's flow and plan have workspaces at all.</summary>
    public bool HasWorkspaces { get; init; }

    public required bool TwoFactorEnabled { get; init; }

    /// <summary>While true, the user holds no permission and can only set up two-factor sign-in.</summary>
    public required bool TwoFactorSetupRequired { get; init; }

    public DateTime? NoticesReadAt { get; init; }
}

public sealed record Scope(string ScopeType, string TenantId, TenantKind TenantKind, string TenantName)
{
    public string? BankId { get; init; }
}

/// <summary>Where a tenant stands, and what its users should be shown.</summary>
public sealed record Onboarding(Approval Status, bool Complete, NextStep NextStep)
{
    public const string PendingBanner = "Account pending approval";

    public string? Flow { get; init; }

    public bool KycRequired { get; init; }

    public CaseStatus? KycStatus { get; init; }

    public string? CaseId { get; init; }

    public string? CompanyType { get; init; }

    public string? CompanySize { get; init; }

    public IReadOnlyList<string> BusinessTypes { get; init; } = [];

    public string? Welcome { get; init; }

    public string? Banner { get; init; }

    public string? Dashboard { get; init; }

    /// <summary>Left out, as are the levels, unless the tenant is a buyer or a supplier.</summary>
    public Trading? Trading { get; init; }

    /// <summary>Counted from 1.</summary>
    public int? AccessLevel { get; init; }

    public IReadOnlyList<AccessLevel>? Levels { get; init; }

    public Milestone? NextMilestone { get; init; }

    public bool Locks(string permission) =>
        Levels?.Skip(AccessLevel ?? 0).Any(level => level.Unlocks.Contains(permission)) == true;
}

public enum Approval
{
    Approved,
    Pending,
    Rejected,
}
