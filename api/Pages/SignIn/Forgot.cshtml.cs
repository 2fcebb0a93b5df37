namespace ActorPlatform.Api.Pages.SignIn;

public sealed class ForgotPage : SignInScreen
{
    public string? Email => Handed<ResetInProgress>()?.Email;

    public async Task<IActionResult> OnPost(string? email) =>
        await Then(await Credentials.ForgotPassword(Caller, new(Email: email ?? "")), ticket =>
            Next("/reset-password/code", new ResetInProgress(email!, ticket.ResetRequestId))
        );
}
