namespace ActorPlatform.Api.Tenancy.Audit;

public sealed class AuditModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app) =>
        app.MapGet("/events", (Caller caller, [AsParameters] EventFilter filter, [AsParameters] Paging paging) =>
                grains.Service<IAuditGrain>().List(caller, filter, paging).Ok()
            )
            .WithTags("Oversight")
            .RequireAuthorization(Audience.Users)
            .Named("ListEvents", "List the audit trail, newest first");
}
