using ActorPlatform.Api.Pages.Tenancy.SignIn;

namespace ActorPlatform.Api.Pages.Onboarding.Registrations;

public sealed class VerifyPage : SignInScreen
{
    public Registering? Registering => FromPreviousPage<Registering>();

    private IRegistrationGrain Registration => Grains.Entity<IRegistrationGrain>(Registering?.RegistrationId);

    public async Task<IActionResult> OnPost(string otp)
    {
        var verified = await Registration.Verify(Caller, otp, SessionKind.Browser);
        ReturnUrl ??= "/onboarding";
        return verified.IsRefused ? await Show(verified.Refusal) : await Enter(verified);
    }

    public async Task<IActionResult> OnPostResend() =>
        await RedirectOrShowErrors(await Registration.Resend(Caller), _ => Back("A new code is on its way."));

    protected override Task<IActionResult?> Load() => Task.FromResult(Registering is null ? Go("/") : null);
}
