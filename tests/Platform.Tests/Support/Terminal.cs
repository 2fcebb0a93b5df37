using ActorPlatform.Api.Hosting;
using Microsoft.Extensions.Configuration;

namespace ActorPlatform.Tests.Support;

public static class Terminal
{
    /// <summary>Runs one of the operator's commands, expects an exit code, and gives all that it printed.</summary>
    public static async Task<string> Run(
        this Dictionary<string, string> settings,
        int exitCode,
        params string[] arguments
    )
    {
        using var output = new StringWriter();
        var status = await new Commands(
            new ConfigurationBuilder().AddInMemoryCollection(settings).Build(),
            output,
            output
        ).Run(arguments);
        Assert.True(status == exitCode, $"It ended with {status}: {output}");
        return output.ToString();
    }

    /// <summary>Runs a script that can use deploy/postgres.sh and PostgreSQL's programs.</summary>
    public static async Task<string> Bash(string script)
    {
        using var bash = new Child(
            "bash",
            ["-ec", $"source deploy/postgres.sh; PATH=$(postgres_bin):$PATH; {script}"],
            [],
            Scratch.Repository
        );
        Assert.True(await bash.ExitCode() == 0, bash.Output);
        return bash.Output.Trim();
    }

    /// <summary>A connection string as the arguments of PostgreSQL's programs.</summary>
    public static string Libpq(string connection)
    {
        var at = new Npgsql.NpgsqlConnectionStringBuilder(connection);
        return $"-h {at.Host} -U {at.Username} -d {at.Database}";
    }
}
