namespace ActorPlatform.Api.Pages.Setup;

public sealed class TierPage() : StepScreen(2);
