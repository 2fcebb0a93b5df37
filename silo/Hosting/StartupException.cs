namespace ActorPlatform.Silo.Hosting;

/// <summary>
/// A reason not to start that the operator can mend. It is shown as one message, without a stack trace.
/// </summary>
public sealed class StartupException(string message) : Exception(message)
{
    /// <summary>Runs a server and gives its exit code.</summary>
    public static Task<int> Report(Func<Task> server) =>
        Report(
            async () =>
            {
                await server();
                return 0;
            },
            Console.Error,
            "ActorPlatform cannot start."
        );

    public static async Task<int> Report(Func<Task<int>> program, TextWriter error, string lead)
    {
        try
        {
            return await program();
        }
        catch (Exception fault) when (Explain(fault) is { } reason)
        {
            await error.WriteLineAsync($"{lead} {reason}");
            return 1;
        }
    }

    private static string? Explain(Exception? fault) =>
        fault switch
        {
            null => null,
            StartupException
            or IOException
            or UnauthorizedAccessException
            or UnavailableException
            or System.Data.Common.DbException => fault.Message,
            System.Net.Sockets.SocketException =>
                $"Check Cluster__SiloPort, Cluster__GatewayPort and Cluster__AdvertisedIp: {fault.Message}.",
            _ => Explain(fault.InnerException),
        };
}
