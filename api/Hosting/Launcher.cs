using ActorPlatform.Silo.Hosting;
using ActorPlatform.Silo.Notifications;

namespace ActorPlatform.Api.Hosting;

public static class Launcher
{
    public static Task<int> Run(string[] args) =>
        StartupException.Report(async () =>
        {
            await using var app = WebHost.Build(args);
            await app.StartAsync();
            Greet(app.Services.GetRequiredService<Settings>(), app.Services.GetRequiredService<PublicUrl>());
            await app.WaitForShutdownAsync();
        });

    private static void Greet(Settings settings, PublicUrl url)
    {
        var mail = settings.Mail.Transport switch
        {
            MailTransport.Smtp => $"sent through {settings.Mail.Host}",
            MailTransport.Hold => "held in the queue",
            _ => $"written to {DirectoryMailer.DirectoryOf(settings)}",
        };
        Console.WriteLine(
            $"""
            ActorPlatform is running at {url}
              Sign in    POST {url}/api/v1/auth/login
              API docs   {url}/docs
              Dashboard  {url}/ops
              Data       {(settings.Postgres is null ? $"SQLite in {settings.DataDirectory}" : "PostgreSQL")}
              Mail       {mail}
            """
        );
    }
}
