namespace ActorPlatform.Api.Tenancy.Sso;

/// <summary>Setting single sign-on up. Signing in with it needs a browser, and so is among the pages.</summary>
public sealed class SsoModule(IGrainFactory grains) : ICarterModule
{
    private ISsoGrain Sso => grains.Service<ISsoGrain>();

    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var sso = app.MapGroup("/orgs/{orgId}/sso").WithTags("Organisations").RequireAuthorization(Audience.Users);

        sso.MapGet("", (Caller caller, string orgId) => Sso.View(caller, orgId).Ok())
            .Named("GetSso", "Read the single sign-on settings, and the redirect URI to register");

        sso.MapPut("", (Caller caller, string orgId, SsoProvider provider) =>
                Sso.Configure(caller, orgId, provider).Ok()
            )
            .Named("ConfigureSso", "Name the organisation's OpenID Connect provider");

        sso.MapDelete("", (Caller caller, string orgId) => Sso.Configure(caller, orgId, null).NoContent())
            .Named("RemoveSso", "Turn single sign-on off");
    }
}
