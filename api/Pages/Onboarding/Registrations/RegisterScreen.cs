using System.Text.Json;
using ActorPlatform.Api.Pages.Tenancy.SignIn;

namespace ActorPlatform.Api.Pages.Onboarding.Registrations;

public sealed record Registering(string Email, string RegistrationId);

/// <summary>A page with a registration form.</summary>
public abstract class RegisterScreen : SignInScreen
{
    protected async Task<IActionResult> Register(string flowId, string? invitationToken = null)
    {
        var request = new RegisterRequest(
            flowId,
            Typed("email")!,
            Typed("newPassword")!,
            Typed("fullName")!,
            Typed("companyName")!,
            Typed("termsAccepted") == "true"
        )
        {
            InvitationToken = invitationToken,
            Answers = Request.Form.ToDictionary(
                answer => answer.Key,
                answer => JsonSerializer.SerializeToElement(answer.Value.ToString())
            ),
        };
        var result = Mismatch(request.Password, Typed("confirmation"))
            ?? await Grains.Service<IRegistrationsGrain>().Register(Caller, request);
        return await RedirectOrShowErrors(AboutNewPassword(result), ticket =>
            Next("/register-code", new Registering(request.Email, ticket.RegistrationId))
        );
    }
}
