namespace ActorPlatform.Api.Tenancy.Dashboards;

public sealed class DashboardModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app) =>
        app.MapGet("/dashboard", (Caller caller) => grains.Service<IFiguresGrain>().View(caller).Ok())
            .WithTags("Oversight")
            .RequireAuthorization(Audience.Users)
            .Named("GetDashboard", "Read the figures of one's scope");
}
