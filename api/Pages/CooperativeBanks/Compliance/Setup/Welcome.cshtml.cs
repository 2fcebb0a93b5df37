namespace ActorPlatform.Api.Pages.CooperativeBanks.Compliance.Setup;

public sealed class WelcomePage : SetupScreen;
