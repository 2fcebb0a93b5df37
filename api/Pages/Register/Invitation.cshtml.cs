using ActorPlatform.Api.Pages.SignIn;
using Microsoft.AspNetCore.RateLimiting;

namespace ActorPlatform.Api.Pages.Register;

// Failed attempts have a limit of their own, which does not hold up an office that joins together.
[EnableRateLimiting(RequestLimits.Ordinary)]
public sealed class InvitationPage : SignInScreen
{
    [FromQuery]
    public string Token { get; set; } = "";

    public Result<InvitationOffer> Offer { get; private set; } = null!;

    private IInviteesGrain Invitees => Grains.Service<IInviteesGrain>();

    public async Task<IActionResult> OnPost(string? fullName, string newPassword, string confirmation) =>
        await Enter(
            AboutNewPassword(
                Mismatch(newPassword, confirmation)
                    ?? await Invitees.Accept(Caller, new(Token, newPassword, fullName), SessionKind.Browser)
            )
        );

    public async Task<IActionResult> OnPostDecline() =>
        await Then(await Invitees.Decline(Caller, new(Token)), _ =>
            Go("/sign-in", "You have declined the invitation.")
        );

    public async Task<IActionResult> OnPostAskAgain() =>
        await Then(await Invitees.AskAgain(Caller, new(Token)), _ =>
            Go("/sign-in", "We have asked the administrators to send you a new invitation.")
        );

    protected override async Task<IActionResult?> Load()
    {
        Offer = await Invitees.Open(Caller, new(Token));
        return null;
    }
}
