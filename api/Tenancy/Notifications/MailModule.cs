namespace ActorPlatform.Api.Tenancy.Notifications;

public sealed class MailModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var queue = app.MapGroup("/admin/mail").WithTags("Oversight").RequireAuthorization(Audience.Operators);

        queue
            .MapGet("", (Caller caller, string? status, [AsParameters] Paging paging) =>
                grains.Service<IMailQueueGrain>().List(caller, status, paging).Ok()
            )
            .Named("ListMail", "List the mail queue");

        queue
            .MapPost("/{mailId}/retry", (Caller caller, string mailId) =>
                grains.Entity<IMailGrain>(mailId).Retry(caller).Ok()
            )
            .Named("RetryMail", "Try a waiting or failed mail again now");
    }
}
