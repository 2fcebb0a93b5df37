using System.Net;
using System.Net.Sockets;
using Dapper;
using Npgsql;

namespace ActorPlatform.Tests.Support;

/// <summary>A directory, and on request a PostgreSQL database, that one test has to itself.</summary>
public sealed class Scratch : IDisposable
{
    public const string Needs = "Needs";
    public const string Programs = "Programs";

    public const string OperatorEmail = "admin@platform.example";
    public const string OperatorPassword = "violet-anchor-tundra-81";

    private static int lastPort = 20_000 + (Environment.ProcessId % 100 * 100);

    public string Path { get; } = Directory.CreateTempSubdirectory("actor-platform-").FullName;

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>
    /// A port below the range that the system hands out by itself, so that nothing takes it meanwhile.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            using var probe = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
            try
            {
                probe.Start();
                return ((IPEndPoint)probe.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Another program has this one.
            }
        }
    }

    public static bool IsListening(int port) =>
        System
            .Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Any(listener => listener.Port == port);

    public Dictionary<string, string> Settings(bool postgres = false)
    {
        var settings = new Dictionary<string, string>
        {
            ["Platform:DataDirectory"] = Path,
            ["Platform:Operator:Password"] = OperatorPassword,
            ["Cluster:SiloPort"] = $"{FreePort()}",
            ["Cluster:SweepInterval"] = "00:00:00.25",
            ["RateLimits:Enabled"] = "false",
            ["Dns:Server"] = $"127.0.0.1:{FreePort()}",
        };
        if (postgres)
        {
            settings["ConnectionStrings:Postgres"] = NewPostgresDatabase();
            settings["Platform:MasterKey"] = Convert.ToBase64String(
                System.Security.Cryptography.RandomNumberGenerator.GetBytes(32)
            );
            settings["Cluster:GatewayPort"] = $"{FreePort()}";
        }

        return settings;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private static string NewPostgresDatabase()
    {
        var server = Environment.GetEnvironmentVariable("ACTORPLATFORM_TEST_POSTGRES")
            ?? throw new InvalidOperationException("Run tests/run.");
        var name = $"test_{Guid.NewGuid():N}";
        using var connection = new NpgsqlConnection(server);
        connection.Execute($"CREATE DATABASE {name}");
        return $"{server};Database={name}";
    }

    private static string FindRepository(string directory) =>
        File.Exists(System.IO.Path.Combine(directory, "ActorPlatform.sln"))
            ? directory
            : FindRepository(System.IO.Path.GetDirectoryName(directory));
}
