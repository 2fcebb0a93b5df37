namespace ActorPlatform.Api.Pages.Setup;

public sealed class WelcomePage : SetupScreen;
