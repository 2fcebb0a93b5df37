namespace ActorPlatform.Api.Pages.SignIn;

public sealed class LockedPage : SignInScreen
{
    /// <summary>A new password does not end a lock that came from wrong second-factor codes.</summary>
    public bool ResetUnlocks => Handed<Lockout>()?.ByPassword == true;

    public TimeSpan Remaining => (Handed<Lockout>()?.Until - HttpContext.Now()).GetValueOrDefault();

    protected override Task<IActionResult?> Load() =>
        Task.FromResult(Remaining > TimeSpan.Zero ? null : Go("/sign-in"));
}
