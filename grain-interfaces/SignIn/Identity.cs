namespace ActorPlatform.SignIn;

/// <summary>A signed-in user, with what they may do at this moment.</summary>
public sealed record Identity
{
    public required string UserId { get; init; }

    public required string SessionId { get; init; }

    public required string Email { get; init; }

    public required string FullName { get; init; }

    public required string UserType { get; init; }

    public required IReadOnlyList<string> Roles { get; init; }

    public required IReadOnlyList<string> Permissions { get; init; }

    public required Scope Scope { get; init; }

    public required Onboarding Onboarding { get; init; }

    public required bool TwoFactorEnabled { get; init; }

    /// <summary>While true, the user holds no permission and can only set up two-factor sign-in.</summary>
    public required bool TwoFactorSetupRequired { get; init; }

    public DateTime? NoticesReadAt { get; init; }
}

public sealed record Scope(string ScopeType, string TenantId, TenantKind TenantKind, string TenantName)
{
    public string? BankId { get; init; }
}

public sealed record Onboarding(OnboardingStatus Status, string? Flow, string? CaseId);

public enum OnboardingStatus
{
    Completed,
}
