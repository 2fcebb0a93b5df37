namespace ActorPlatform.Api.Tenancy.SignIn;

public sealed class SignInModule(IGrainFactory grains) : ICarterModule
{
    private ISignInGrain SignIn => grains.Service<ISignInGrain>();

    private ICredentialsGrain Credentials => grains.Service<ICredentialsGrain>();

    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var open = app.MapGroup("/auth").WithTags("Sign-in").AllowAnonymous();
        var guessable = open.MapGroup("").RequireRateLimiting(RequestLimits.Sensitive);

        guessable
            .MapPost("/login", (Caller caller, LoginRequest request) =>
                SignIn.Login(caller, request, SessionKind.Api).Ok()
            )
            .Named("Login", "Sign in with an email address and password");

        guessable
            .MapPost("/two-factor/verify", (Caller caller, TwoFactorLogin request) =>
                SignIn.VerifyTwoFactor(caller, request, SessionKind.Api).Ok()
            )
            .Named("VerifyTwoFactor", "Finish signing in with an authenticator or recovery code");

        guessable
            .MapPost("/change-password", (Caller caller, FirstPasswordRequest request) =>
                Credentials.ReplaceTemporaryPassword(caller, request).Ok()
            )
            .Named("ReplaceTemporaryPassword", "Replace a temporary password");

        guessable
            .MapPost("/forgot-password", (Caller caller, ForgotPasswordRequest request) =>
                Credentials.ForgotPassword(caller, request).Ok()
            )
            .Named("ForgotPassword", "Have a reset code and link mailed");

        guessable
            .MapPost("/reset-password", (Caller caller, ResetPasswordRequest request) =>
                Credentials.ResetPassword(caller, request).Ok()
            )
            .Named("ResetPassword", "Set a password with a mailed code, or with the token of a mailed link");

        open.MapPost("/refresh", (Caller caller, RefreshRequest request) => SignIn.Refresh(caller, request).Ok())
            .Named("Refresh", "Trade a refresh token for new tokens");

        open.MapPost("/password/rating", (Caller caller, PasswordCandidate candidate) =>
                Credentials.RatePassword(caller, candidate).Ok()
            )
            .Named("RatePassword", "Ask whether a password would be accepted");
    }
}
