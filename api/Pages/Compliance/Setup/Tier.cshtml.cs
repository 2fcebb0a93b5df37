namespace ActorPlatform.Api.Pages.Compliance.Setup;

public sealed class TierPage() : StepScreen(2);
