namespace ActorPlatform.Api.Pages.Tenancy.SignIn;

public sealed class LoginPage : SignInScreen
{
    public async Task<IActionResult> OnPost(string? email, string password)
    {
        var login = new LoginRequest(password, Email: email ?? "");
        return await Enter(await Sessions.Login(Caller, login, SessionKind.Browser), login);
    }
}
