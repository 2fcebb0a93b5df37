namespace ActorPlatform.Api.Pages.Tenancy.SignIn;

public sealed class TwoFactorPage : SignInScreen
{
    public async Task<IActionResult> OnPost(string code) =>
        await Enter(
            await Sessions.VerifyTwoFactor(
                Caller,
                new(FromPreviousPage<SecondFactor>()?.Token ?? "", code),
                SessionKind.Browser
            )
        );

    protected override Task<IActionResult?> Load() =>
        Task.FromResult(FromPreviousPage<SecondFactor>() is null ? Go("/sign-in") : null);
}
