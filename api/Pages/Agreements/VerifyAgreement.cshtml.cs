using ActorPlatform.Api.Agreements;
using Microsoft.AspNetCore.RateLimiting;

namespace ActorPlatform.Api.Pages.Agreements;

[AllowAnonymous]
[TakesDocument]
[EnableRateLimiting(RequestLimits.Sensitive)]
public sealed class VerifyAgreementPage : Screen
{
    public Verification? Found { get; private set; }

    public async Task<IActionResult> OnPost() =>
        await ShowResultOrErrors(await AgreementsModule.Verify(Grains, Caller, await UploadForm.Read(Request)), found =>
            Found = found
        );
}
