namespace ActorPlatform.Api.Tenancy.ApiKeys;

public sealed class ApiKeysModule(IGrainFactory grains) : ICarterModule
{
    private IApiKeysGrain Keys => grains.Service<IApiKeysGrain>();

    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var org = app.MapGroup("/orgs/{orgId}/api-keys").WithTags("API keys").RequireAuthorization(Audience.Users);

        org.MapGet("", (Caller caller, string orgId, [AsParameters] Paging paging) =>
                Keys.List(caller, orgId, paging).Ok()
            )
            .Named("ListApiKeys", "List an organisation's keys");

        org.MapPost("", (Caller caller, string orgId, NewApiKey request) =>
                Keys.Issue(caller, orgId, request).Created()
            )
            .Named("IssueApiKey", "Create a key for an organisation. It is shown once");

        org.MapDelete("/{keyId}", (Caller caller, string orgId, string keyId) =>
                Keys.Revoke(caller, orgId, keyId).NoContent()
            )
            .Named("RevokeApiKey", "Revoke an organisation's key");

        var platform = app.MapGroup("/admin/api-keys").WithTags("API keys").RequireAuthorization(Audience.Operators);

        platform
            .MapGet("", (Caller caller, [AsParameters] Paging paging) => Keys.List(caller, Ids.Platform, paging).Ok())
            .Named("ListPlatformKeys", "List the platform's keys");

        platform
            .MapPost("", (Caller caller, NewApiKey request) => Keys.Issue(caller, Ids.Platform, request).Created())
            .Named("IssuePlatformKey", "Create a key that creates organisations. It is shown once");

        platform
            .MapDelete("/{keyId}", (Caller caller, string keyId) =>
                Keys.Revoke(caller, Ids.Platform, keyId).NoContent()
            )
            .Named("RevokePlatformKey", "Revoke a platform key");
    }
}
