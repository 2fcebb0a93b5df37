using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.ApiKeys;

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
