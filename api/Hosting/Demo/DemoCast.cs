namespace ActorPlatform.Api.Hosting.Demo;

/// <summary>
/// The demo's people, who all share one password, and the mail in which their codes and links arrive.
/// </summary>
public sealed partial class DemoCast(IGrainFactory grains, string password, string mailDirectory)
{
    public string Password => password;

    /// <summary>Whom the demo tells its reader to sign in as.</summary>
    public List<(string Role, string Email)> Listed { get; } = [];

    public static Caller As(SignInAnswer answer) => Caller.Background() with { User = answer.User };

    public async Task<Caller> SignIn(string email) =>
        As(
            await grains
                .Service<ISignInGrain>()
                .Login(Caller.Background(), new(password, email), SessionKind.Browser)
                .Sure()
        );

    public async Task<Caller> FirstSignIn(string userId, string email, string temporary, string role)
    {
        await grains
            .Service<ICredentialsGrain>()
            .ReplaceTemporaryPassword(Caller.Background(), new(userId, temporary, password))
            .Sure();
        Listed.Add((role, email));
        return await SignIn(email);
    }

    /// <summary>Waits for a mail to be written, and gives its code or its link's token.</summary>
    public async Task<string> SecretMailedTo(string email, string template)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (true)
        {
            var files = Directory.Exists(mailDirectory) ? Directory.GetFiles(mailDirectory, $"*-{template}-*.eml") : [];
            if (
                files
                    .Select(file => MimeKit.MimeMessage.Load(file))
                    .FirstOrDefault(mail => mail.To.ToString() == email) is
                { } found
            )
            {
                return Secret().Match(found.TextBody!).Value;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(50), patience.Token);
        }
    }

    [System.Text.RegularExpressions.GeneratedRegex(@"(?<=code is )\d{6}|(?<=token=)[^&\s]+")]
    private static partial System.Text.RegularExpressions.Regex Secret();
}
