using Microsoft.AspNetCore.Http.HttpResults;

namespace ActorPlatform.Api.Tenancy.Users;

public sealed class TwoFactorResetModule(IGrainFactory grains) : ICarterModule
{
    private ITwoFactorResetGrain Resets => grains.Service<ITwoFactorResetGrain>();

    public void AddRoutes(IEndpointRouteBuilder app)
    {
        app.MapPost(
                "/orgs/{orgId}/users/{userId}/two-factor/reset",
                async (Caller caller, string orgId, string userId) => Answer(await Resets.Reset(caller, orgId, userId))
            )
            .WithTags("People")
            .RequireAuthorization(Audience.Users)
            .WithMetadata(
                new ReplaysWith((_, first) => Task.FromResult<IResult>(Answer(Json.Read<TwoFactorReset>(first))))
            )
            .Named("ResetTwoFactor", "Remove a lost second factor. The platform's reset waits for 24 hours");
        app.MapPost("/auth/two-factor/reset/cancel", (Caller caller, ResetCancellation cancellation) =>
                Resets.Cancel(caller, cancellation).Ok()
            )
            .WithTags("Sign-in")
            .AllowAnonymous()
            .RequireRateLimiting(RequestLimits.Sensitive)
            .Named("CancelTwoFactorReset", "Stop the platform's reset, with the token of the mailed link");
    }

    private static Results<Ok<TwoFactorReset>, Accepted<TwoFactorReset>, Refused> Answer(
        Result<TwoFactorReset> reset
    ) =>
        reset switch
        {
            { IsRefused: true } => new Refused(reset.Refusal),
            { Value.Pending: true } => TypedResults.Accepted((string?)null, reset.Value),
            _ => TypedResults.Ok(reset.Value),
        };
}
