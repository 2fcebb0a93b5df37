namespace ActorPlatform.Api.Pages.Onboarding.Registrations;

public sealed class RegisterPage : RegisterScreen
{
    [FromRoute]
    public string FlowId { get; set; } = "";

    public Flow Flow { get; private set; } = null!;

    public Task<IActionResult> OnPost() => Register(FlowId);

    protected override async Task<IActionResult?> Load()
    {
        var flows = await AllFlows();
        Flow = flows.FirstOrDefault(flow => flow.Id == FlowId && flow.WaysIn.Contains(WayIn.Registration))!;
        return Flow is null ? new Refused(Refusal.NotFound) : null;
    }
}
