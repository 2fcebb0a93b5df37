using System.Text.Json;
using ActorPlatform.Api.Pages.SignIn;

namespace ActorPlatform.Api.Pages.Register;

public sealed record Registering(string Email, string RegistrationId);

public sealed class RegisterPage : SignInScreen
{
    [FromRoute]
    public string FlowId { get; set; } = "";

    public Flow Flow { get; private set; } = null!;

    public async Task<IActionResult> OnPost(
        string companyName,
        string fullName,
        string email,
        string newPassword,
        string confirmation,
        bool termsAccepted
    )
    {
        var request = new RegisterRequest(FlowId, email, newPassword, fullName, companyName, termsAccepted)
        {
            Answers = Request.Form.ToDictionary(
                answer => answer.Key,
                answer => JsonSerializer.SerializeToElement(answer.Value.ToString())
            ),
        };
        var result = Mismatch(newPassword, confirmation)
            ?? await Grains.Service<IRegistrationsGrain>().Register(Caller, request);
        return await Then(AboutNewPassword(result), ticket =>
            Next("/register-code", new Registering(email, ticket.RegistrationId))
        );
    }

    protected override async Task<IActionResult?> Load()
    {
        var flows = await Grains.Service<IFlowsGrain>().List(Caller);
        Flow = flows.Items.FirstOrDefault(flow => flow.Id == FlowId && flow.WaysIn.Contains(WayIn.Registration))!;
        return Flow is null ? new Refused(Refusal.NotFound) : null;
    }
}
