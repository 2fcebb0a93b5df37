using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.ApiKeys;

public sealed record ApiKey : Entity, IKind
{
    public static string Kind => Kinds.ApiKey;

    public required string Name { get; init; }

    public required StoredSecret Secret { get; init; }

    public bool Meters { get; init; }

    /// <summary>To the hour, so that using a key writes next to nothing.</summary>
    public DateTime? LastUsedAt { get; init; }

    public DateTime? RevokedAt { get; init; }

    /// <summary>A tenant's key can do what its administrator can, except decide who else gets in.</summary>
    public IReadOnlyList<string> PermissionsIn(Tenant tenant, RoleBook book) =>
        tenant.TenantKind == TenantKind.Platform
            ?
            [
                Permissions.CreateOrgs,
                Permissions.ReadTenant,
                Permissions.ManageTenant,
                Permissions.ReadUsers,
                Permissions.ManageUsers,
                .. Meters ? [Permissions.MeterOrgs] : Array.Empty<string>(),
            ]
            : [.. book.PermissionsOf([tenant.AdministratorRole]).Except([Permissions.ManageAccess])];

    public ApiKeyView View() => new(Id, Name, Meters, CreatedAt, LastUsedAt, RevokedAt);
}
