namespace ActorPlatform.ApiKeys;

/// <summary>The keys of one organisation, or of the platform.</summary>
public interface IApiKeysGrain : IGrainWithIntegerKey
{
    Task<Result<Page<ApiKeyView>>> List(Caller caller, string orgId, Paging paging);

    Task<Result<IssuedKey>> Issue(Caller caller, string orgId, NewApiKey request);

    Task<Result<Done>> Revoke(Caller caller, string orgId, string keyId);
}

/// <summary>
/// A platform key that meters also reads the entitlements of every organisation, and consumes their quotas.
/// </summary>
public sealed record NewApiKey(string Name, bool Meters = false);

/// <summary>The key is shown once.</summary>
public sealed record IssuedKey(string KeyId, string Key);

public sealed record ApiKeyView(
    string KeyId,
    string Name,
    bool Meters,
    DateTime CreatedAt,
    DateTime? LastUsedAt,
    DateTime? RevokedAt
);
