namespace ActorPlatform.Api.Tenancy.Privacy;

public sealed class PrivacyModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var person = app.MapGroup("/orgs/{orgId}/users/{userId}")
            .WithTags("Personal data")
            .RequireAuthorization(Audience.Users);
        person
            .MapGet("/export", (Caller caller, string orgId, string userId) =>
                grains.Service<IPrivacyGrain>().Export(caller, orgId, userId).Ok()
            )
            .Named(
                "ExportPersonalData",
                "Read all that is held about oneself or, as a platform administrator, about anyone"
            );
        person
            .MapPost("/erasure", (Caller caller, string orgId, string userId) =>
                grains.Service<IPrivacyGrain>().Erase(caller, orgId, userId).Ok()
            )
            .Named("ErasePerson", "Erase a person, and learn what had to be kept");
    }
}
