using System.Collections.Immutable;

namespace ActorPlatform.Grains.Tenants;

public sealed record Tenant : Entity, IKind
{
    private static readonly Refusal CodeTaken = Refusal
        .Conflict("bank_code_taken", "Another bank has this code.")
        .About("code");

    public static string Kind => Kinds.Tenant;

    public required TenantKind TenantKind { get; init; }

    public required string Name { get; init; }

    public TenantStatus Status { get; init; } = TenantStatus.Active;

    public string? StatusReason { get; init; }

    public string? Flow { get; init; }

    public RoleBook? FoundingRoles { get; init; }

    /// <summary>Null for a bank, whose users the platform manages.</summary>
    public string? AdministratorRole { get; init; }

    /// <summary>The active users who hold <see cref="AdministratorRole"/>.</summary>
    public ImmutableList<string> Administrators { get; init; } = [];

    /// <summary>Counts the changes to its users, so that a replayed one cannot undo a newer one.</summary>
    public int MembershipVersion { get; init; }

    public string? BankCode { get; init; }

    public string? AffiliateId { get; init; }

    public string? CaseId { get; init; }

    public IReadOnlyDictionary<string, string> Profile { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> BankIds { get; init; } = [];

    public override IEnumerable<Claim> Claims => BankCode is null ? [] : [new($"bank-code:{BankCode}", Id, CodeTaken)];

    public override IEnumerable<string> Tags =>
        [
            .. BankIds.Select(Tag.SharedWith),
            .. Tag.Words(Name, Profile.GetValueOrDefault(FormField.RegistrationNumber)),
        ];

    public static Tenant New(string id, TenantKind kind, string name, DateTime now) =>
        new()
        {
            Id = id,
            TenantId = id,
            TenantKind = kind,
            Name = name,
            CreatedAt = now,
        };

    public TenantView View(Caller caller, RoleBook roles) =>
        new()
        {
            OrgId = Id,
            Kind = TenantKind,
            Name = Name,
            Status = Status,
            StatusReason = Access.IsStaff(caller) ? StatusReason : null,
            CreatedAt = CreatedAt,
            Flow = Flow,
            AffiliateId = AffiliateId,
            CaseId = CaseId,
            Organization = FormJson.Nest(Profile),

            // One bank is not told which other banks its client works with.
            BankIds = caller.User?.Scope.BankId is { } bank ? [.. BankIds.Intersect([bank])] : BankIds,
            CanManageUsers = Status != TenantStatus.Closed && Access.ToManageUsers(caller, this) is null,
            Roles = [.. roles.Roles.Keys],
        };
}
