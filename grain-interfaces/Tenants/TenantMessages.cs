using System.Text.Json.Nodes;

namespace ActorPlatform.Tenants;

public enum TenantKind
{
    Business,
    Bank,
    Platform,
}

public enum TenantStatus
{
    Active,

    /// <summary>Active, on a trial subscription.</summary>
    Trial,
    Suspended,
    Closed,
}

public enum TenantAction
{
    Suspend,
    Reinstate,
    Close,
}

public sealed record StatusReason(string? Reason = null);

public sealed record TenantFilter(string? Q = null, string? Status = null, string? Flow = null);

public sealed record TenantView
{
    public required string OrgId { get; init; }

    public required TenantKind Kind { get; init; }

    public required string Name { get; init; }

    /// <summary>The name in its approved KYC case. Other organisations are given this as its name.</summary>
    public string? LegalName { get; init; }

    public required TenantStatus Status { get; init; }

    /// <summary>Why it was suspended or closed. Shown to platform staff only.</summary>
    public string? StatusReason { get; init; }

    public required DateTime CreatedAt { get; init; }

    public string? Flow { get; init; }

    public string? AffiliateId { get; init; }

    public required Onboarding Onboarding { get; init; }

    public required Banking Banking { get; init; }

    public string? Slug { get; init; }

    public required DateTime UpdatedAt { get; init; }

    public string? WebsiteUrl { get; init; }

    public string? InstagramUrl { get; init; }

    public string? XUrl { get; init; }

    public string? LinkedinUrl { get; init; }

    public string? Timezone { get; init; }

    public string? PrimaryCurrency { get; init; }

    public required JsonObject Organization { get; init; }

    public required IReadOnlyList<string> BankIds { get; init; }

    /// <summary>Whether the caller may change the users that it has.</summary>
    public required bool CanChangeUsers { get; init; }

    /// <summary>Whether the caller may also add users.</summary>
    public required bool CanManageUsers { get; init; }

    /// <summary>The roles that its users can hold, the usual one for a newcomer first.</summary>
    public required IReadOnlyList<string> Roles { get; init; }

    /// <summary>The role of which it always keeps one active holder.</summary>
    public string? AdministratorRole { get; init; }
}

public sealed record NewBank(string Name, string Code);

public sealed record BankView(string BankId, string Name, string Code, TenantStatus Status);

public sealed record IssuingBank(string BankId, string Name);
