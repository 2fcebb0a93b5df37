namespace ActorPlatform.Api.Pages.Setup;

public sealed class BankPage() : StepScreen(1);
