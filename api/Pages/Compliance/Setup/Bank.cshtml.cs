namespace ActorPlatform.Api.Pages.Compliance.Setup;

public sealed class BankPage() : StepScreen(1);
