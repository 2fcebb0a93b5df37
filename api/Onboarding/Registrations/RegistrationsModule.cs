namespace ActorPlatform.Api.Onboarding.Registrations;

public sealed class RegistrationsModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var open = app.MapGroup("/auth")
            .WithTags("Registration")
            .AllowAnonymous()
            .RequireRateLimiting(RequestLimits.Sensitive);

        open.MapPost("/register", (Caller caller, RegisterRequest request) =>
                grains.Service<IRegistrationsGrain>().Register(caller, request).Accepted()
            )
            .WithDescription(
                "Add the fields that the flow lists under `registration`. "
                    + "For `trade`: companyType, companySize, institutionType, regulatorId."
            )
            .Named("Register", "Register an organisation, and have a code mailed");

        open.MapPost("/resend-code", (Caller caller, ResendRequest request) =>
                grains.Entity<IRegistrationGrain>(request.RegistrationId).Resend(caller).Accepted()
            )
            .Named("ResendCode", "Have a new registration code mailed");

        open.MapPost("/verify-email", (Caller caller, VerifyRequest request) =>
                grains
                    .Entity<IRegistrationGrain>(request.RegistrationId)
                    .Verify(caller, request.Otp, SessionKind.Api)
                    .Ok()
            )
            .Named("VerifyEmail", "Enter the code, which creates the tenant and signs its founder in");
    }
}
