namespace ActorPlatform.Api.Pages.Compliance.Setup;

public sealed class WelcomePage : SetupScreen;
