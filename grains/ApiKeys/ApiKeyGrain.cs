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

public interface IApiKeyCore : IGrainWithStringKey
{
    Task<Result<IssuedKey>> Issue(Caller caller, string orgId, string name, bool meters);

    Task<Result<Done>> Revoke(Caller caller, string orgId);

    /// <summary>The key, if this is its secret and it has not been revoked.</summary>
    Task<ApiKey?> Use(string token);
}

[GrainType(Kinds.ApiKey)]
public sealed class ApiKeyGrain : EntityGrain<ApiKey>, IApiKeyCore
{
    public async Task<Result<IssuedKey>> Issue(Caller caller, string orgId, string name, bool meters)
    {
        BeginNew();
        var (token, secret) = Keys.Mint(Id, Now);
        var key = new ApiKey
        {
            Id = Id,
            TenantId = orgId,
            CreatedAt = Now,
            Name = name,
            Secret = secret,
            Meters = meters,
        };
        return await Commit(caller, Change.To(key).Raise(EventTypes.ApiKeyCreated), _ => new IssuedKey(Id, token));
    }

    public async Task<Result<Done>> Revoke(Caller caller, string orgId)
    {
        var decision = (await Load(key => key.TenantId == orgId ? null : Refusal.NotFound)).Map(key =>
            key.RevokedAt is null
                ? Change.To(key with { RevokedAt = Now }).Raise(EventTypes.ApiKeyRevoked)
                : Change.To(key)
        );
        return await Commit(caller, decision, _ => Done.Value);
    }

    public async Task<ApiKey?> Use(string token)
    {
        if (await Load() is not { RevokedAt: null } key || !Keys.Opens(key.Secret, token))
        {
            return null;
        }

        if (!(key.LastUsedAt > Now.AddHours(-1)))
        {
            await Commit(Caller.Background(), Change.To(key with { LastUsedAt = Now }));
        }

        return key;
    }
}

[StatelessWorker]
[Reentrant]
public sealed class ApiKeysGrain(IQueries queries) : Grain, IApiKeysGrain
{
    public async Task<Result<Page<ApiKeyView>>> List(Caller caller, string orgId, Paging paging)
    {
        var input = new Input();
        var query = new Query(Reach.OwnedBy(orgId), input.Window(paging)) { Descending = true };
        return (await Denied(caller, orgId) ?? input.Refusal) is { } refusal
            ? refusal
            : (await queries.List<ApiKey>(query)).Select(key => key.View());
    }

    public async Task<Result<IssuedKey>> Issue(Caller caller, string orgId, NewApiKey request)
    {
        var input = new Input();
        var name = input.Text("name", request.Name, maxLength: 100);
        input.Check(
            !request.Meters || orgId == Ids.Platform,
            "meters",
            "Only a platform key can meter other organisations."
        );
        return await Denied(caller, orgId)
            ?? input.Refusal
            ?? await GrainFactory
                .GetGrain<IApiKeyCore>(Ids.New(Kinds.ApiKey))
                .Issue(caller, orgId, name, request.Meters);
    }

    public async Task<Result<Done>> Revoke(Caller caller, string orgId, string keyId) =>
        await Denied(caller, orgId) ?? await GrainFactory.Entity<IApiKeyCore>(keyId).Revoke(caller, orgId);

    private async Task<Refusal?> Denied(Caller caller, string orgId) =>
        (
            await GrainFactory.Tenant(orgId, tenant =>
                tenant.TenantKind == TenantKind.Platform
                    ? Access.ToAdminister(caller, tenant)
                    : Access.ToAct(caller, Permissions.ManageAccess, tenant)
            )
        ).Refusal;
}
