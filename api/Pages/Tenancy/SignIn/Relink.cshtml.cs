namespace ActorPlatform.Api.Pages.Tenancy.SignIn;

public sealed record NewProvider(string Token);

public sealed class RelinkPage : SignInScreen
{
    public async Task<IActionResult> OnPost(string otp)
    {
        var answer = await Grains
            .Service<ISsoGrain>()
            .Relink(Caller, FromPreviousPage<NewProvider>()?.Token ?? "", otp);
        return answer.IsRefused ? await Show(answer.Refusal) : await Enter(answer);
    }

    protected override Task<IActionResult?> Load() =>
        Task.FromResult(FromPreviousPage<NewProvider>() is null ? Go("/sign-in/sso") : null);
}
