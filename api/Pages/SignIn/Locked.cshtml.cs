namespace ActorPlatform.Api.Pages.SignIn;

public sealed class LockedPage : SignInScreen
{
    public TimeSpan Remaining => (Handed<Lockout>()?.Until - HttpContext.Now()).GetValueOrDefault();

    protected override Task<IActionResult?> Load() =>
        Task.FromResult(Remaining > TimeSpan.Zero ? null : Go("/sign-in"));
}
